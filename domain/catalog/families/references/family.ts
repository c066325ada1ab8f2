// Segment C by LAR, LCR, LDR and LAB.
import { codeTable } from '../../../kernel/code-table';
import type { Facts } from '../../../kernel/facts';
import { referenceClaim } from '../../intake/claim';
import { rule } from '../../../kernel/rule';
import { lola } from '../../sources';
import { either } from '../../../kernel/wording';
import type { FieldReader } from '../../../kernel/field-reader';
import { same } from '../../../kernel/values/objects';
import { type Niin, niinOf, parseStockNumber } from '../../../kernel/values/stock-number';
import type { Case } from '../../intake/family';
import { upkeep } from '../../intake/maintenance';
import { identified, identifies, screenedId } from './bearers';
import { REFERENCE_ELEMENTS } from '../../elements/identification';
import { atOnce, echoOf, segmentNotice } from '../../notices/segment-notices';
import { listIn, readGroup, refuseDate, repeatsIn } from '../../intake/form';
import { referenceId, type ReferenceNumber } from '../../model/segments';

const MOST_REFERENCES = 25;

/**
 * The variation codes that go with each category. Our manuals lack this table;
 * see docs/explanation/readings.md.
 */
const VARIATIONS = codeTable({
  1: '2',
  2: '2',
  3: '1 2 3 9',
  4: '1',
  5: '1 2 9',
  6: '9',
  7: '1 2',
  8: '1 2',
  A: '1 2',
  C: '1',
  D: '9',
  E: '8',
});

const INFORMATIVE = { rncc: '6', rnvc: '9' };

export const readReferences = (
  reader: FieldReader,
  least: 0 | 1,
  codes: 'with codes' | 'key alone',
): ReferenceNumber[] =>
  listIn(reader, 'references', least, MOST_REFERENCES).flatMap(
    (entry): ReferenceNumber | [] =>
      (codes === 'with codes'
        ? readGroup(entry, REFERENCE_ELEMENTS, ['cage', 'partNumber', 'rncc', 'rnvc'])
        : readGroup(entry, REFERENCE_ELEMENTS, ['cage', 'partNumber'])) ?? [],
  );

export const rivalsNeeded = (references: readonly ReferenceNumber[]): string[] =>
  references.map((each) => identified.key(screenedId(each)));

/** Reference numbers as an item would record them. */
export interface Recording {
  readonly references: readonly ReferenceNumber[];
  readonly niin?: Niin;
  readonly facts: Facts;
}

const about = { source: lola('reference number data'), field: 'references' };

export const RECORDING_RULES = [
  rule<Recording>({
    ...about,
    id: 'reference.once',
    code: 'SM',
    summary: 'A transaction gives each reference number once.',
    check: ({ references }) =>
      repeatsIn(references.map(screenedId)).map((value) => ({
        value,
        message: `${value} is given twice. Remove one.`,
      })),
  }),
  rule<Recording>({
    ...about,
    id: 'reference.codes',
    code: 'TD',
    summary: 'The category and variation codes are a valid pair.',
    check: ({ references }) =>
      references.flatMap(({ rncc = '', rnvc, ...key }) => {
        const valid = VARIATIONS.get(rncc)?.split(' ');
        return !valid || !rnvc || valid.includes(rnvc)
          ? []
          : {
              value: referenceId(key),
              message: `RNCC ${rncc} goes with RNVC ${either(valid)}, not ${rnvc}.`,
            };
      }),
  }),
  rule<Recording>({
    ...about,
    id: 'reference.duplicate',
    code: 'SM',
    summary:
      'A number that identifies an item is on no other item in use, unless it has a justification code.',
    check: ({ references, niin, facts }) =>
      references
        .filter((each) => identifies(each) && !each.rnjc)
        .flatMap((reference) => {
          const rival = identified
            .read(facts, screenedId(reference))
            ?.find(({ nsn }) => niinOf(nsn) !== niin);
          if (!rival) return [];
          const value = rival.classified ? undefined : rival.nsn;
          return {
            value,
            message: `${referenceId(reference)} already identifies ${value ?? 'a security-classified item'}. Use that item, or give rnjc to justify another.`,
          };
        }),
  }),
];

type Edit = Case<readonly ReferenceNumber[]>;

const recordedAs = ({ item }: Edit, given: ReferenceNumber): ReferenceNumber | undefined =>
  item.references?.find((each) => referenceId(each) === referenceId(given)) ??
  item.references?.find((each) => screenedId(each) === screenedId(given));

/** An LCR changes the codes that it gives, and keeps the number's recorded spelling. */
const outcome = (edit: Edit): ReferenceNumber[] =>
  edit.body.map((given) => {
    const recorded = recordedAs(edit, given);
    return recorded ? { ...recorded, ...given, partNumber: recorded.partNumber } : given;
  });

const adds = ({ header }: Edit): boolean => header.dic === 'LAR' || header.dic === 'LAB';

export const referenceFamily = upkeep<readonly ReferenceNumber[]>({
  dics: ['LAR', 'LCR', 'LDR', 'LAB'],
  fields: ['effectiveDate', 'references'],
  undated: true,
  rules: [
    ...RECORDING_RULES.map((each) =>
      rule<Edit>({
        ...each,
        check: (edit) =>
          edit.header.dic === 'LDR'
            ? undefined
            : each.check({ references: outcome(edit), niin: edit.item.niin, facts: edit.facts }),
      }),
    ),
    rule<Edit>({
      ...about,
      id: 'reference.new',
      code: 'SM',
      summary: 'An LAR or LAB adds a number that the item lacks, and an LCR changes something.',
      check: (edit) =>
        (edit.header.dic === 'LDR' ? [] : outcome(edit))
          .filter((each) =>
            adds(edit) ? recordedAs(edit, each) : same(recordedAs(edit, each), each),
          )
          .map((each) => ({
            value: referenceId(each),
            message: `${referenceId(each)} is already recorded. An LCR with other codes changes it.`,
          })),
    }),
    rule<Edit>({
      ...about,
      id: 'reference.recorded',
      code: 'DN',
      summary: 'A number to change or delete is on the item.',
      check: (edit) =>
        edit.body
          .filter((each) => !adds(edit) && !recordedAs(edit, each))
          .map((each) => ({
            value: referenceId(each),
            message: `The item has no reference number ${referenceId(each)}. Check the record.`,
          })),
    }),
    rule<Edit>({
      ...about,
      id: 'reference.niin',
      code: 'IV',
      summary: "An LAB's reference number is the stock number of another item.",
      check: ({ header, body }) =>
        (header.dic === 'LAB' ? body : []).flatMap(({ partNumber: value }) => {
          const number = parseStockNumber(value);
          if (!number.ok) return { value, message: number.problem };
          return number.value.niin === header.niin
            ? { value, message: "That is this item's own NIIN. Give the other item's." }
            : [];
        }),
    }),
  ],
  read(reader, { dic }, today) {
    refuseDate(reader, dic, today);
    const references = readReferences(reader, 1, dic === 'LAR' ? 'with codes' : 'key alone');
    return dic === 'LAB' ? references.map((each) => ({ ...INFORMATIVE, ...each })) : references;
  },
  claims: (references) => references.map(referenceClaim),
  needs: rivalsNeeded,
  approve(edit) {
    const deletes = edit.header.dic === 'LDR';
    const references = deletes
      ? [...new Set(edit.body.flatMap((each) => recordedAs(edit, each) ?? []))]
      : outcome(edit);
    const change = deletes
      ? { recorded: [], removed: references.map(({ cage, partNumber }) => ({ cage, partNumber })) }
      : { recorded: references, removed: [] };
    return [
      { type: 'ReferencesChanged', data: { ...atOnce(edit), ...change } },
      segmentNotice(echoOf(['KAR', 'KCR', 'KDR'], edit.header.dic), edit, { references }),
    ];
  },
});
