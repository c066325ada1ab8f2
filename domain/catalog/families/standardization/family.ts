// Segment E of one item, by LCS. LAS and LDS, which relate items, are in relationship.ts.
import { codeTable } from '../../../kernel/code-table';
import { rule } from '../../../kernel/rule';
import { lola } from '../../sources';
import type { FieldReader } from '../../../kernel/field-reader';
import { type CalendarDate, nearest, parseDate } from '../../../kernel/values/calendar-date';
import { parseActivity } from '../../../kernel/values/dcn';
import { compact, same } from '../../../kernel/values/objects';
import type { Case } from '../../intake/family';
import { upkeep } from '../../intake/maintenance';
import { parseIsc } from '../../elements/identification';
import { atOnce, segmentNotice } from '../../notices/segment-notices';
import { refuseDate, requiredObject } from '../../intake/form';
import type { Standardization } from '../../model/segments';

/** A standard item's code, and that of the items which it replaces (app. E-413 P, III). */
export const REPLACED_ISC = codeTable({ 1: '3', B: 'E' });

export const isNonstandard = (isc: string | undefined): boolean => isc === '3' || isc === 'E';

export const DECISION_FIELDS = ['isc', 'originator', 'decided'];

export const readDecision = (group: FieldReader, today: CalendarDate): Standardization =>
  compact({
    isc: group.required('isc', parseIsc),
    originator: group.optional('originator', parseActivity),
    decided: group.optional('decided', (text) => parseDate(text, nearest(today))),
  });

type Edit = Case<Standardization>;

const outcome = ({ item, body }: Edit): Standardization => ({ ...item.standardization, ...body });
export const ABOUT_SEGMENT_E = {
  source: lola('standardization relationship data'),
  field: 'standardization',
};

export const standardizationFamily = upkeep<Standardization>({
  dics: ['LCS'],
  fields: ['effectiveDate', 'standardization'],
  undated: true,
  rules: [
    rule<Edit>({
      ...ABOUT_SEGMENT_E,
      id: 'standardization.code',
      code: 'UV',
      summary:
        'An LCS gives no code 3 or E, and leaves the code of an item that is in a relationship.',
      check({ body: { isc: value }, item: { standardization } }) {
        if (value === standardization?.isc) return undefined;
        if (standardization?.relatedNsns?.length)
          return {
            value,
            message: 'The item is in a standardization relationship. End it first, with an LDS.',
          };
        return isNonstandard(value)
          ? {
              value,
              message:
                'A nonstandard item needs its replacement. Send an LAS for the standard item.',
            }
          : undefined;
      },
    }),
    rule<Edit>({
      ...ABOUT_SEGMENT_E,
      id: 'standardization.changes',
      code: 'SM',
      summary: 'An LCS changes something.',
      check: (edit) =>
        same(outcome(edit), edit.item.standardization)
          ? 'The item already has these values. Nothing needs to be sent.'
          : undefined,
    }),
  ],
  read(reader, { dic }, today) {
    refuseDate(reader, dic, today);
    const group = requiredObject(reader, 'standardization');
    group?.allowOnly(DECISION_FIELDS);
    return group ? readDecision(group, today) : {};
  },
  approve(edit) {
    const standardization = outcome(edit);
    return [
      { type: 'StandardizationChanged', data: { ...atOnce(edit), standardization } },
      segmentNotice('KCS', edit, { standardization }),
    ];
  },
});
