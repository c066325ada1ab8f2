// Segment E of one item, by LCS or LCZ. LAS and LDS, which relate items, are in relationship.ts.
import { codeTable } from '../../../kernel/code-table';
import { rule } from '../../../kernel/rule';
import { group, required, requiring, type ValuesOf } from '../../../kernel/shape';
import { same } from '../../../kernel/values/objects';
import { STANDARDIZATION_ELEMENTS } from '../../elements/standardization';
import { type Case, family } from '../../intake/family';
import { input } from '../../intake/input-type';
import { maintain } from '../../intake/maintenance';
import { NO_DATE } from '../../intake/reading';
import type { ItemEvent } from '../../model/events';
import { KCS } from '../../model/outputs/notices';
import type { Standardization } from '../../model/segments';
import { atOnce, segmentNotice } from '../../notices/segment-notices';
import { lola } from '../../sources';

/** A standard item's code, and that of the items which it replaces (app. E-413 P, III). */
export const REPLACED_ISC = codeTable({ 1: '3', B: 'E' });

export const isNonstandard = (isc: string | undefined): boolean => isc === '3' || isc === 'E';

/** The code is required, and the activity and date of the standardization decision are optional. */
export const CODING = requiring(STANDARDIZATION_ELEMENTS, 'isc');

const BODY = { effectiveDate: NO_DATE, standardization: required(group(CODING)) };

type StandardizationCase = Case<ValuesOf<typeof BODY>>;

const standardizationAfter = ({ item, body }: StandardizationCase): Standardization => ({
  ...item.standardization,
  ...body.standardization,
});
export const ABOUT_SEGMENT_E = {
  source: lola('standardization relationship data'),
  field: 'standardization',
};

const RULES = [
  rule<StandardizationCase>({
    ...ABOUT_SEGMENT_E,
    id: 'standardization.code',
    code: 'UV',
    summary:
      'An LCS gives no code 3 or E, and leaves the code of an item that is in a relationship.',
    check({ body, item: { standardization } }) {
      const value = body.standardization.isc;
      if (value === standardization?.isc) return undefined;
      if (standardization?.relatedNsns?.length)
        return {
          value,
          message: 'The item is in a standardization relationship. End it first, with an LDS.',
        };
      return isNonstandard(value)
        ? {
            value,
            message: 'A nonstandard item needs its replacement. Send an LAS for the standard item.',
          }
        : undefined;
    },
  }),
  rule<StandardizationCase>({
    ...ABOUT_SEGMENT_E,
    id: 'standardization.changes',
    code: 'SM',
    summary: 'An LCS changes something.',
    check: (transaction) =>
      same(standardizationAfter(transaction), transaction.item.standardization)
        ? 'The item already has these values. Nothing needs to be sent.'
        : undefined,
  }),
];

function approve(transaction: StandardizationCase): ItemEvent[] {
  const standardization = standardizationAfter(transaction);
  return [
    { type: 'StandardizationChanged', data: { ...atOnce(transaction), standardization } },
    segmentNotice(KCS, transaction, { standardization }),
  ];
}

const CHANGE = input({
  title: 'Change a standardization decision',
  topic: 'Standardization and freight',
  rank: 1,
  body: BODY,
});

export const standardizationFamily = family({
  // The LOLA guide has one screen for both DICs, and does not say how its program chose between them.
  inputs: { LCS: CHANGE, LCZ: CHANGE },
  outputs: [],
  rules: RULES,
  decide: maintain(RULES, approve),
});
