// Who manages an item, and the statistics of how that changes (DoD 4100.39-M vol. 14, app. D).
import { isCancelled } from '../../../domain/catalog/codes/niin-status';
import type { Item } from '../../../domain/catalog/model/item';
import { LOA, type MoeRule, namesManager } from '../../../domain/catalog/model/moe-rule';
import { type ChangeStatistic, during, percent, type Tally } from './statistic';

const OTHER_MANAGERS = [...LOA.gsaCivil, ...LOA.veterans, ...LOA.nonintegrated];

export const managing = ({ moeRules }: Item): MoeRule | undefined =>
  moeRules.find(namesManager) ?? moeRules.find(({ picaLoa }) => OTHER_MANAGERS.includes(picaLoa));

export const manager = (item: Item): string | undefined => managing(item)?.pica;

/** Nobody manages a cancelled item. */
const responsible = (item: Item): string | undefined =>
  isCancelled(item.status ?? '') ? undefined : manager(item);

/**
 * Tallies for the manager that gains an item and the one that loses it. `gain` is given the former
 * manager and `loss` the new one, if there is one.
 */
const onHandover =
  (gain: (from?: string) => number[], loss: (to?: string) => number[]): ChangeStatistic['tally'] =>
  ({ before, after }) => {
    const [from, to] = [responsible(before), responsible(after)];
    const tallies: Tally[] = [];
    if (to && to !== from) tallies.push([[to], gain(from)]);
    if (from && to !== from) tallies.push([[from], loss(to)]);
    return tallies;
  };

/** The acquisition method codes that each PICA has on an item in use. */
function methodsOn({
  status = '',
  moeRules,
}: Item): Map<string, readonly [pica: string, amc: string]> {
  const rules = isCancelled(status) ? [] : moeRules;
  return new Map(
    rules.flatMap(({ pica, amc }) => (amc ? [[`${pica} ${amc}`, [pica, amc]] as const] : [])),
  );
}

/** A code that comes or goes is a change if its PICA had a code before and has one after. */
const methodChanges: ChangeStatistic['tally'] = ({ before, after }) => {
  const [was, is] = [methodsOn(before), methodsOn(after)];
  const differences = (
    own: typeof was,
    other: typeof was,
    counts: (isChange: boolean) => number[],
  ): Tally[] =>
    [...own]
      .filter(([id]) => !other.has(id))
      .map(([, key]) => [key, counts([...other.values()].some(([pica]) => pica === key[0]))]);
  return [
    ...differences(is, was, (isChange) => (isChange ? [1, 0, 0, 1, 0, 1] : [1, 1, 0, 0, 0, 1])),
    ...differences(was, is, (isChange) => (isChange ? [-1, 0, 0, 0, 1, -1] : [-1, 0, 1, 0, 0, -1])),
  ];
};

export const CHANGE_STATISTICS: readonly ChangeStatistic[] = [
  {
    name: 'management-responsibility',
    title: 'Managed items at the beginning and the end of a period',
    dimensions: ['activity'],
    counts: { beginning: 'before', ...during('additions', 'deletions'), ending: 'through' },
    derived: {
      netChange: (_, additions, deletions) => additions - deletions,
      percentChange: (beginning, additions, deletions) => percent(additions - deletions, beginning),
    },
    tally: onHandover(
      () => [1, 1, 0, 1],
      () => [-1, 0, 1, -1],
    ),
  },
  {
    name: 'management-changes',
    title: 'Items that managers gained and lost',
    dimensions: ['activity'],
    counts: during('added', 'transferredIn', 'transferredOut', 'withdrawn'),
    tally: onHandover(
      (from) => (from ? [0, 1, 0, 0] : [1, 0, 0, 0]),
      (to) => (to ? [0, 0, 1, 0] : [0, 0, 0, 1]),
    ),
  },
  {
    name: 'amc-changes',
    title: 'Items that came under each acquisition method code, and left it',
    dimensions: ['activity', 'amc'],
    counts: {
      beginning: 'before',
      ...during('additions', 'deletions', 'changedTo', 'changedFrom'),
      ending: 'through',
    },
    tally: methodChanges,
  },
];
