// Reference numbers that one country puts on another's stock number.
import { rule, type Violation } from '../../../kernel/rule';
import { submitterOf } from '../../../kernel/values/dcn';
import { isForeignActivity, isNatoNiin } from '../../codes/organizations';
import { barsToMaintenance } from '../../intake/admission';
import type { Case } from '../../intake/family';
import { OPEN_ITEM_RULES } from '../../intake/item-rules';
import type { ItemHeader } from '../../model/header';
import { referenceId, type ReferenceNumber } from '../../model/segments';
import { violations } from '../../model/violations';
import { a162 } from '../../sources';

/** The numbers that an LAR adds or an LDR deletes, with all their codes. */
interface Exchange {
  readonly header: ItemHeader;
  readonly references: readonly ReferenceNumber[];
}

const isFromAbroad = ({ dcn }: ItemHeader): boolean => isForeignActivity(submitterOf(dcn));

const crossesBorder = (header: ItemHeader): boolean =>
  ['LAR', 'LDR'].includes(header.dic) && isFromAbroad(header) !== isNatoNiin(header.niin);

/** A foreign government need not manage a U.S. item to add or delete its own numbers. */
export const barsToReferences = (transaction: Case<unknown>): Violation[] =>
  isFromAbroad(transaction.header) && crossesBorder(transaction.header)
    ? violations(OPEN_ITEM_RULES, transaction)
    : barsToMaintenance(transaction);

/** Where no action activity is recorded, the CAGE code tells: a U.S. one starts and ends in a digit. */
const isForeignNumber = ({ rnaac, cage }: ReferenceNumber): boolean =>
  rnaac ? isForeignActivity(rnaac) : !/^\d...\d$/.test(cage);

export const FOREIGN_RULES = [
  rule<Exchange>({
    id: 'reference.foreign.category',
    source: a162('notes UH and UJ'),
    code: 'UV',
    field: 'references',
    summary: "A number that one country adds to or deletes from another's NSN has RNCC 5 or 8.",
    check: ({ header, references }) =>
      references
        .filter(({ rncc }) => crossesBorder(header) && rncc !== '5' && rncc !== '8')
        .map((each) => ({
          value: referenceId(each),
          message: `${referenceId(each)} has RNCC ${each.rncc ?? 'blank'}. On another country's NSN, you may add or delete only numbers with RNCC 5 or 8.`,
        })),
  }),
  rule<Exchange>({
    id: 'reference.foreign.own',
    source: a162('note UJ'),
    code: 'NR',
    field: 'references',
    summary:
      "From another country's NSN, a country deletes only numbers that its own side assigned.",
    check: ({ header, references }) =>
      (header.dic === 'LDR' && crossesBorder(header) ? references : [])
        .filter((each) => isForeignNumber(each) !== isFromAbroad(header))
        .map((each) => ({
          value: referenceId(each),
          message: `${referenceId(each)} was assigned ${isFromAbroad(header) ? 'in' : 'outside'} the United States, so it is not yours to delete.`,
        })),
  }),
  rule<Exchange>({
    id: 'reference.foreign.format',
    source: a162('notes NJ and VS'),
    code: 'MI',
    warns: true,
    field: 'rnfc',
    summary: "A foreign government's reference number has its format code.",
    check: ({ header, references }) =>
      (header.dic === 'LAR' && isFromAbroad(header) ? references : [])
        .filter(({ rnfc }) => !rnfc)
        .map((each) => `${referenceId(each)} has no format code, which is mandatory.`),
  }),
];
