// Segment A by LAD, LCD and LDD.
import { FieldReader } from '../../../kernel/field-reader';
import { objectAt, readField, readGroup } from '../../../kernel/read-shape';
import { rule } from '../../../kernel/rule';
import { group, orNull, required } from '../../../kernel/shape';
import { IDENTIFICATION_ELEMENTS } from '../../elements/identification';
import { type Case, family } from '../../intake/family';
import { input, type Reading } from '../../intake/input-type';
import { maintain } from '../../intake/maintenance';
import { NO_DATE } from '../../intake/reading';
import type { ItemEvent } from '../../model/events';
import { KAD, KCD, KDD } from '../../model/outputs/notices';
import type { Identification } from '../../model/segments';
import { atOnce, echoOf, segmentNotice } from '../../notices/segment-notices';
import { lola } from '../../sources';

type Name = keyof typeof IDENTIFICATION_ELEMENTS;
export const IDENTIFICATION_FIELDS = Object.keys(IDENTIFICATION_ELEMENTS) as readonly Name[];

interface IdentificationBody {
  readonly values: Pick<Identification, Name>;
  /** The elements that it gives or, in an LDD, names. */
  readonly stated: readonly Name[];
}

const source = lola('data element maintenance');

const RULES = [
  rule<Case<IdentificationBody>>({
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
  rule<Case<IdentificationBody>>({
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
];

const GIVING = { effectiveDate: NO_DATE, identification: required(group(IDENTIFICATION_ELEMENTS)) };
const NAMING = { ...GIVING, identification: required(group(orNull(IDENTIFICATION_ELEMENTS))) };

function read(reader: FieldReader, { header }: Reading): IdentificationBody {
  readField(reader, 'effectiveDate', GIVING.effectiveDate);
  const given = objectAt(reader, 'identification', GIVING.identification);
  const values = (given && readGroup(given, GIVING.identification)) ?? {};
  const stated = IDENTIFICATION_FIELDS.filter((field) =>
    header.dic === 'LDD' ? given?.names(field) : given?.has(field),
  );
  if (given && stated.length === 0)
    reader.missing('identification', `Give one of ${IDENTIFICATION_FIELDS.join(', ')}.`);
  return { values, stated };
}

function approve(transaction: Case<IdentificationBody>): ItemEvent[] {
  const { header, body, item } = transaction;
  const deletes = header.dic === 'LDD';
  const change = deletes ? { identity: {}, cleared: body.stated } : { identity: body.values };
  const identification = Object.fromEntries(
    body.stated.map((field) => [field, (deletes ? item : body.values)[field]]),
  );
  return [
    { type: 'ItemIdentified', data: { ...atOnce(transaction), ...change } },
    segmentNotice(echoOf([KAD, KCD, KDD], header.dic), transaction, { identification }),
  ];
}

const shared = { topic: 'Identification', chosenBy: 'identification', read } as const;
const filled = { field: 'identification', whole: false };

export const identificationFamily = family({
  inputs: {
    LAD: input({ ...shared, title: 'Add identification data', body: GIVING, filled }),
    LCD: input({ ...shared, title: 'Change identification data', body: GIVING, filled }),
    LDD: input({ ...shared, title: 'Delete identification data', body: NAMING }),
  },
  outputs: [],
  rules: RULES,
  decide: maintain(RULES, approve),
});
