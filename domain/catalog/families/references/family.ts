// Segment C by LAR, LCR, LDR and LAB.
import { readFields } from '../../../kernel/read-shape';
import { rule } from '../../../kernel/rule';
import { type List, type Mandatory, required } from '../../../kernel/shape';
import { same } from '../../../kernel/values/objects';
import { parseStockNumber } from '../../../kernel/values/stock-number';
import { referenceClaim } from '../../intake/claim';
import { type Case, family } from '../../intake/family';
import { input } from '../../intake/input-type';
import { maintain } from '../../intake/maintenance';
import { NO_DATE } from '../../intake/reading';
import type { ItemEvent } from '../../model/events';
import { KAR, KCR, KDR } from '../../model/outputs/notices';
import { referenceId, type ReferenceNumber } from '../../model/segments';
import { atOnce, echoOf, segmentNotice } from '../../notices/segment-notices';
import { screenedId } from './bearers';
import { barsToReferences, FOREIGN_RULES } from './foreign';
import {
  ABOUT_SEGMENT_C,
  CODED_REFERENCES,
  identifiedItemsNeeded,
  namedReferences,
  RECORDING_RULES,
  REFERENCES,
} from './recording';

/** An LAB's number is for information and does not identify the item, unless it has other codes. */
const INFORMATIVE = { rncc: '6', rnvc: '9' };

const bodyWith = <Of extends List>(
  references: Of,
): { effectiveDate: typeof NO_DATE; references: Mandatory<Of> } => ({
  effectiveDate: NO_DATE,
  references: required(references),
});

interface ReferenceBody {
  readonly references: readonly ReferenceNumber[];
}

type ReferenceCase = Case<ReferenceBody>;

const recordedAs = ({ item }: ReferenceCase, given: ReferenceNumber): ReferenceNumber | undefined =>
  item.references?.find((each) => referenceId(each) === referenceId(given)) ??
  item.references?.find((each) => screenedId(each) === screenedId(given));

/** An LCR changes the codes that it gives, and keeps the number's recorded spelling. */
const referencesToRecord = (transaction: ReferenceCase): ReferenceNumber[] =>
  transaction.body.references.map((given) => {
    const recorded = recordedAs(transaction, given);
    return recorded ? { ...recorded, ...given, partNumber: recorded.partNumber } : given;
  });

const adds = ({ header }: ReferenceCase): boolean => header.dic === 'LAR' || header.dic === 'LAB';

/** An LDR's are as the item has them. */
const referencesMeant = (transaction: ReferenceCase): ReferenceNumber[] =>
  transaction.header.dic === 'LDR'
    ? [
        ...new Set(
          transaction.body.references.flatMap((each) => recordedAs(transaction, each) ?? []),
        ),
      ]
    : referencesToRecord(transaction);

const RULES = [
  ...FOREIGN_RULES.map((each) =>
    rule<ReferenceCase>({
      ...each,
      check: (transaction) =>
        each.check({ header: transaction.header, references: referencesMeant(transaction) }),
    }),
  ),
  ...RECORDING_RULES.map((each) =>
    rule<ReferenceCase>({
      ...each,
      check: (transaction) =>
        transaction.header.dic === 'LDR'
          ? undefined
          : each.check({
              references: referencesToRecord(transaction),
              niin: transaction.item.niin,
              facts: transaction.facts,
            }),
    }),
  ),
  rule<ReferenceCase>({
    ...ABOUT_SEGMENT_C,
    id: 'reference.new',
    code: 'SM',
    summary: 'An LAR or LAB adds a number that the item lacks, and an LCR changes something.',
    check: (transaction) =>
      (transaction.header.dic === 'LDR' ? [] : referencesToRecord(transaction))
        .filter((each) =>
          adds(transaction)
            ? recordedAs(transaction, each)
            : same(recordedAs(transaction, each), each),
        )
        .map((each) => ({
          value: referenceId(each),
          message: `${referenceId(each)} is already recorded. An LCR with other codes changes it.`,
        })),
  }),
  rule<ReferenceCase>({
    ...ABOUT_SEGMENT_C,
    id: 'reference.recorded',
    code: 'DN',
    summary: 'A number to change or delete is on the item.',
    check: (transaction) =>
      transaction.body.references
        .filter((each) => !adds(transaction) && !recordedAs(transaction, each))
        .map((each) => ({
          value: referenceId(each),
          message: `The item has no reference number ${referenceId(each)}. Check the record.`,
        })),
  }),
  rule<ReferenceCase>({
    ...ABOUT_SEGMENT_C,
    id: 'reference.niin',
    code: 'IV',
    summary: "An LAB's reference number is the stock number of another item.",
    check: ({ header, body }) =>
      (header.dic === 'LAB' ? body.references : []).flatMap(({ partNumber: value }) => {
        const number = parseStockNumber(value);
        if (!number.ok) return { value, message: number.problem };
        return number.value.niin === header.niin
          ? { value, message: "That is this item's own NIIN. Give the other item's." }
          : [];
      }),
  }),
];

function approve(transaction: ReferenceCase): ItemEvent[] {
  const deletes = transaction.header.dic === 'LDR';
  const references = referencesMeant(transaction);
  const change = deletes
    ? { recorded: [], removed: references.map(({ cage, partNumber }) => ({ cage, partNumber })) }
    : { recorded: references, removed: [] };
  return [
    { type: 'ReferencesChanged', data: { ...atOnce(transaction), ...change } },
    segmentNotice(echoOf([KAR, KCR, KDR], transaction.header.dic), transaction, { references }),
  ];
}

const shared = {
  topic: 'Identification',
  claims: ({ references = [] }: Partial<ReferenceBody>) => references.map(referenceClaim),
  needs: ({ references = [] }: Partial<ReferenceBody>) => identifiedItemsNeeded(references),
} as const;

export const referenceFamily = family({
  inputs: {
    LAR: input({ ...shared, title: 'Add reference numbers', body: bodyWith(CODED_REFERENCES) }),
    LCR: input({ ...shared, title: "Change reference numbers' codes", body: bodyWith(REFERENCES) }),
    LDR: input({ ...shared, title: 'Delete reference numbers', body: bodyWith(namedReferences()) }),
    LAB: input({
      ...shared,
      title: "Refer to another item's NIIN",
      body: bodyWith(REFERENCES),
      read: (reader): Partial<ReferenceBody> => ({
        references: readFields(reader, bodyWith(REFERENCES)).references?.map((each) => ({
          ...INFORMATIVE,
          ...each,
        })),
      }),
    }),
  },
  outputs: [],
  rules: RULES,
  decide: maintain(RULES, approve, barsToReferences),
});
