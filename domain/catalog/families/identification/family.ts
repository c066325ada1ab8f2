// Segment A by LAD, LCD and LDD.
import { rule } from '../../../kernel/rule';
import { group, orNull, required } from '../../../kernel/shape';
import { IDENTIFICATION_ELEMENTS } from '../../elements/identification';
import { type Case, family } from '../../intake/family';
import { input } from '../../intake/input-type';
import { maintain } from '../../intake/maintenance';
import { NO_DATE } from '../../intake/reading';
import {
  notRecorded,
  type SingleElements,
  singleElementsReader,
} from '../../intake/single-elements';
import type { ItemEvent } from '../../model/events';
import { KAD, KCD, KDD } from '../../model/outputs/notices';
import { atOnce, echoOf, segmentNotice } from '../../notices/segment-notices';
import { lola } from '../../sources';

type Name = keyof typeof IDENTIFICATION_ELEMENTS;
export const IDENTIFICATION_FIELDS = Object.keys(IDENTIFICATION_ELEMENTS) as readonly Name[];

type IdentificationBody = SingleElements<typeof IDENTIFICATION_ELEMENTS>;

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
        return notRecorded(field, item[field], values[field]);
      }),
  }),
];

const GIVING = { effectiveDate: NO_DATE, identification: required(group(IDENTIFICATION_ELEMENTS)) };
const NAMING = { ...GIVING, identification: required(group(orNull(IDENTIFICATION_ELEMENTS))) };

const read = singleElementsReader('identification', IDENTIFICATION_ELEMENTS);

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
