// What holds for the reference numbers of an item, however they come to it.
import { codeTable } from '../../../kernel/code-table';
import type { Facts } from '../../../kernel/facts';
import { rule } from '../../../kernel/rule';
import {
  type Fields,
  type Group,
  group,
  type List,
  list,
  offering,
  requiring,
} from '../../../kernel/shape';
import { repeatsIn } from '../../../kernel/values/objects';
import { type Niin, niinOf } from '../../../kernel/values/stock-number';
import { either } from '../../../kernel/wording';
import { REFERENCE_ELEMENTS } from '../../elements/references';
import type { Result } from '../../intake/result';
import { isWithheld } from '../../model/classified';
import { referenceId, type ReferenceNumber } from '../../model/segments';
import { a162, lola } from '../../sources';
import { identifiedItems, identifies, screenedId } from './bearers';

const MOST_REFERENCES = 30;

const referenceList = <Of extends Fields>(fields: Of): List<Group<Of>> =>
  list(group(fields), { most: MOST_REFERENCES });

const KEY = requiring(REFERENCE_ELEMENTS, 'cage', 'partNumber');

/** Numbers to record, each with the two codes that say whether it identifies the item. */
export const CODED_REFERENCES = referenceList(requiring(KEY, 'rncc', 'rnvc'));

/** Numbers whose codes may be left out. */
export const REFERENCES = referenceList(KEY);

/**
 * Numbers that are only named, to delete or to screen them. Of their codes, only `codes` are
 * offered.
 */
export const namedReferences = (...codes: (keyof typeof KEY)[]): typeof REFERENCES =>
  referenceList(offering(KEY, 'cage', 'partNumber', ...codes));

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

/** The reader limits each list. This rule counts the lists of a package together. */
export const REFERENCE_LIMIT = rule<Result>({
  id: 'reference.limit',
  source: a162('note HB'),
  code: 'IV',
  field: 'references',
  summary: `At most ${MOST_REFERENCES} reference numbers are sent under one DCN.`,
  check({ events }) {
    const count = events.flatMap(({ type, data }) =>
      type === 'ReferencesChanged' ? [...data.recorded, ...data.removed] : [],
    ).length;
    return count > MOST_REFERENCES
      ? `There are ${count} references here. Send at most ${MOST_REFERENCES} under one DCN.`
      : undefined;
  },
});

export const identifiedItemsNeeded = (references: readonly ReferenceNumber[]): string[] =>
  references.map((each) => identifiedItems.key(screenedId(each)));

/** Reference numbers as an item would record them. */
interface Recording {
  readonly references: readonly ReferenceNumber[];
  readonly niin?: Niin;
  readonly facts: Facts;
}

export const ABOUT_SEGMENT_C = { source: lola('reference number data'), field: 'references' };

export const RECORDING_RULES = [
  rule<Recording>({
    ...ABOUT_SEGMENT_C,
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
    ...ABOUT_SEGMENT_C,
    id: 'reference.codes',
    code: 'TD',
    drn: REFERENCE_ELEMENTS.rncc.drn,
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
    ...ABOUT_SEGMENT_C,
    id: 'reference.duplicate',
    code: 'SM',
    summary:
      'A number that identifies an item is on no other item in use, unless it has a justification code.',
    check: ({ references, niin, facts }) =>
      references
        .filter((each) => identifies(each) && !each.rnjc)
        .flatMap((reference) => {
          const rival = identifiedItems
            .read(facts, screenedId(reference))
            ?.find((each) => isWithheld(each) || niinOf(each.nsn) !== niin);
          if (!rival) return [];
          if (isWithheld(rival))
            return {
              message: `${referenceId(reference)} is on a security-classified item. Give rnjc to justify another item with it.`,
            };
          const value = rival.classified ? undefined : rival.nsn;
          return {
            value,
            message: `${referenceId(reference)} already identifies ${value ?? 'a security-classified item'}. Use that item, or give rnjc to justify another.`,
          };
        }),
  }),
];
