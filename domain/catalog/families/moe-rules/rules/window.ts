// When a change of MOE Rules may take effect.
import { codes } from '../../../../kernel/code-table';
import type { Rule } from '../../../../kernel/rule';
import { daysBetween, firstOfMonth } from '../../../../kernel/values/calendar-date';
import { sortedSet } from '../../../../kernel/values/objects';
import { either } from '../../../../kernel/wording';
import { MILITARY_SERVICES, MOE } from '../../../codes/organizations';
import { datesIn, type Window } from '../../../intake/window';
import { moeOf } from '../../../model/moe-rule';
import { isForeignRule, isStorageRule, isTransfer } from '../../../model/rule-kinds';
import { a162, vol6 } from '../../../sources';
import { ELEMENT_DICS } from '../body';
import type { ResolvedEntry, RuleProposal } from '../proposal';

/**
 * The dates allowed for one kind of change: a first of a month `days` ahead and, if `zero` is true,
 * a zero date. A row without `days` allows only the zero date.
 */
interface WindowRow {
  readonly id: string;
  readonly source: string;
  readonly of: string;
  readonly days?: readonly [min: number, max: number];
  readonly zero: boolean;
  readonly applies: (entry: ResolvedEntry, proposal: RuleProposal) => boolean | undefined;
}

const is =
  (dic: string): WindowRow['applies'] =>
  (_, { body }) =>
    body.dic === dic;

const leavesCoastGuard: WindowRow['applies'] = ({ recorded, gaining }, { before }) =>
  recorded?.picaLoa === '26' &&
  moeOf(recorded) === MOE.coastGuard &&
  codes('5D 5G 67').includes(gaining?.sicaLoa ?? '') &&
  !before.some((rule) => MILITARY_SERVICES.includes(moeOf(rule) ?? ''));

/** Each entry falls under the first row that applies. */
const WINDOWS: readonly WindowRow[] = [
  {
    id: 'storage',
    source: vol6('6.3.4.a(10)'),
    of: 'a T rule',
    zero: true,
    applies: ({ rule }) => isStorageRule(rule),
  },
  {
    id: 'foreign',
    source: `${vol6('6.3.5.b')}; ${a162('notes HC and TN')}`,
    of: "a foreign government's rule",
    zero: true,
    applies: ({ gaining, recorded }) =>
      [gaining ?? recorded].some((rule) => rule && isForeignRule(rule)),
  },
  {
    id: 'add',
    source: vol6('6.3.5.b'),
    of: 'an added rule',
    days: [0, 120],
    zero: true,
    applies: is('LAU'),
  },
  {
    id: 'coast-guard',
    source: `${vol6('6.3.6.e')}; ${a162('note HD')}`,
    of: "the transfer of the Coast Guard's own item",
    days: [0, 120],
    zero: true,
    applies: leavesCoastGuard,
  },
  {
    id: 'transfer',
    source: `${vol6('6.3.6.d')}; ${a162('note HD')}`,
    of: 'a transfer between managers',
    days: [75, 180],
    zero: false,
    applies: ({ recorded, gaining }) => recorded && gaining && isTransfer(recorded, gaining),
  },
  {
    id: 'change',
    source: a162('note HD'),
    of: 'a change of rule under the same manager',
    days: [30, 120],
    zero: false,
    applies: is('LCU'),
  },
  {
    id: 'delete-interest',
    source: a162('note HC'),
    of: 'the deletion of a rule with level 07, 08, 11 or 48',
    days: [30, 120],
    zero: true,
    applies: ({ recorded }, { body }) =>
      body.dic === 'LDU' && codes('07 08 11 48').includes(recorded?.picaLoa ?? ''),
  },
  {
    id: 'delete',
    source: a162('note HC'),
    of: 'the deletion of a rule',
    days: [30, 120],
    zero: false,
    applies: is('LDU'),
  },
  {
    id: 'nimsc-supported',
    source: vol6('6.3.1, (2) and (3)'),
    of: 'a change of NIMSC to or from 5 or 6',
    days: [75, 120],
    zero: false,
    applies: ({ recorded, data, stated }) =>
      stated.includes('nimsc') &&
      [recorded?.nimsc, data.nimsc].some((code) => code === '5' || code === '6'),
  },
  {
    id: 'nimsc',
    source: vol6('6.3.1, (4) and (5)'),
    of: 'any other change of NIMSC',
    days: [0, 120],
    zero: true,
    applies: ({ stated }) => stated.includes('nimsc'),
  },
  {
    id: 'element',
    source: a162('note TN'),
    of: "a change to a rule's other data",
    days: [0, 180],
    zero: true,
    applies: (_, { body }) => ELEMENT_DICS.includes(body.dic),
  },
];

const allowedDates = ({ days, zero }: WindowRow): string =>
  either([
    ...(days ? [`a first of a month ${days[0]} to ${days[1]} days away`] : []),
    ...(zero ? ['a zero date'] : []),
  ]);

function problem(
  row: WindowRow,
  { body: { effectiveDate }, today }: RuleProposal,
): string | undefined {
  const window: Window | undefined = row.days && { min: row.days[0], max: row.days[1], of: row.of };
  const dates = window ? datesIn(window, today) : [];
  if (effectiveDate ? dates.includes(effectiveDate) : row.zero) return undefined;
  const given = !effectiveDate
    ? 'There is no effective date'
    : effectiveDate === firstOfMonth(effectiveDate)
      ? `${effectiveDate} is ${daysBetween(today, effectiveDate)} days away`
      : `${effectiveDate} is not the first of a month`;
  return `${given}; ${row.of} needs ${allowedDates(row)}. Use ${either([...dates, ...(row.zero ? ['00000'] : [])])}.`;
}

/**
 * The ids of the windows that apply. An entry with an unknown MOE Rule has none, so that one
 * mistake gives one error.
 */
function rowsFor(proposal: RuleProposal): string[] {
  const { body, entries, change } = proposal;
  if (body.unreadable.includes('effectiveDate')) return [];
  const known = entries.filter(({ gaining, recorded }) =>
    body.dic === 'LCU' ? gaining && recorded : (gaining ?? recorded),
  );
  const rows = sortedSet(
    known.map((entry) => WINDOWS.find((row) => row.applies(entry, proposal))?.id),
  );
  return change.transfer ? rows.filter((id) => id !== 'change') : rows;
}

export const WINDOW_RULES = WINDOWS.map((row): Rule<RuleProposal> => ({
  id: `moe-rule.window.${row.id}`,
  source: row.source,
  code: 'IV',
  field: 'effectiveDate',
  summary: `The effective date of ${row.of} is ${allowedDates(row)}.`,
  check: (proposal) => {
    const message = rowsFor(proposal).includes(row.id) ? problem(row, proposal) : undefined;
    return message && { value: proposal.body.effectiveDate, message };
  },
}));
