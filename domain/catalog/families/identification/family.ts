// Segment A by LAD, LCD and LDD, and the NIIN status by LCI.
import { codes } from '../../../kernel/code-table';
import { rule } from '../../../kernel/rule';
import { lola } from '../../sources';
import { missingField } from '../../../kernel/field-reader';
import { oneOf } from '../../../kernel/values/parsed';
import type { Case } from '../../intake/family';
import { upkeep } from '../../intake/maintenance';
import { IDENTIFICATION_ELEMENTS } from '../../elements/identification';
import { atOnce, echoOf, segmentNotice } from '../../notices/segment-notices';
import { readGroup, refuseDate, requiredObject } from '../../intake/form';
import type { Identification } from '../../model/segments';

type Field = keyof typeof IDENTIFICATION_ELEMENTS;
export const IDENTIFICATION_FIELDS = Object.keys(IDENTIFICATION_ELEMENTS) as readonly Field[];

interface Amendment {
  readonly values: Pick<Identification, Field>;
  /** The elements that it gives or, in an LDD, names. */
  readonly stated: readonly Field[];
}

const source = lola('data element maintenance');

export const identificationFamily = upkeep<Amendment>({
  dics: ['LAD', 'LCD', 'LDD'],
  chosenBy: 'identification',
  fields: ['effectiveDate', 'identification'],
  undated: true,
  rules: [
    rule<Case<Amendment>>({
      id: 'identification.changes',
      source,
      code: 'SM',
      field: 'identification',
      summary: 'An LAD or LCD changes something in segment A.',
      check: ({ header, body, item }) =>
        header.dic !== 'LDD' && body.stated.every((field) => item[field] === body.values[field])
          ? 'The item already has these values. Nothing needs to be sent.'
          : undefined,
    }),
    rule<Case<Amendment>>({
      id: 'identification.deletable',
      source,
      code: 'DN',
      field: 'identification',
      summary: 'What an LDD deletes is recorded, and is not the item name.',
      check: ({ header, body: { stated, values }, item }) =>
        (header.dic === 'LDD' ? stated : []).flatMap((field) => {
          if (field === 'itemName')
            return { field, message: 'An item keeps a name. An LCD changes it.' };
          const isRecorded = item[field] && item[field] === (values[field] ?? item[field]);
          return isRecorded
            ? []
            : {
                field,
                message: `The item has no such ${field} to delete. Give the recorded value, or null.`,
              };
        }),
    }),
  ],
  read(reader, { dic }, today) {
    refuseDate(reader, dic, today);
    const group = requiredObject(reader, 'identification');
    const values = (group && readGroup(group, IDENTIFICATION_ELEMENTS, [])) ?? {};
    const stated = IDENTIFICATION_FIELDS.filter((field) =>
      dic === 'LDD' ? group?.names(field) : group?.has(field),
    );
    if (group && stated.length === 0)
      reader.refuse(
        missingField,
        'identification',
        `Give one of ${IDENTIFICATION_FIELDS.join(', ')}.`,
      );
    return { values, stated };
  },
  approve(transaction) {
    const { header, body, item } = transaction;
    const deletes = header.dic === 'LDD';
    const change = deletes ? { identity: {}, cleared: body.stated } : { identity: body.values };
    const identification = Object.fromEntries(
      body.stated.map((field) => [field, (deletes ? item : body.values)[field]]),
    );
    return [
      { type: 'ItemIdentified', data: { ...atOnce(transaction), ...change } },
      segmentNotice(echoOf(['KAD', 'KCD', 'KDD'], header.dic), transaction, { identification }),
    ];
  },
});

/** A cancellation sets the others. */
const parseOpenStatus = oneOf(codes('0 1 6 9 S'));

export const statusFamily = upkeep<string>({
  dics: ['LCI'],
  fields: ['effectiveDate', 'status'],
  undated: true,
  rules: [
    rule<Case<string>>({
      id: 'status.changes',
      source: lola('NIIN status code change'),
      code: 'SM',
      field: 'status',
      summary: 'An LCI gives another NIIN status than the recorded one: 0, 1, 6, 9 or S.',
      check: ({ body: value, item }) =>
        item.status === value
          ? { value, message: `The item already has status ${value}. Nothing needs to be sent.` }
          : undefined,
    }),
  ],
  read(reader, { dic }, today) {
    refuseDate(reader, dic, today);
    return reader.required('status', parseOpenStatus) ?? '';
  },
  approve: (transaction) => [
    {
      type: 'ItemIdentified',
      data: { ...atOnce(transaction), identity: { status: transaction.body } },
    },
    segmentNotice('KCI', transaction, { status: transaction.body }),
  ],
});
