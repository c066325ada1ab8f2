import { catalogItem } from '../../../domain/catalog/model/fold';
import { isAssigned, type Item } from '../../../domain/catalog/model/item';
import { isOutput } from '../../../domain/catalog/model/outputs/output';
import { eventsOf } from '../../../domain/kernel/log';
import { EVERY_EVENT } from '../../kernel/projection';
import type { ChangedItem, ItemProjection } from '../items/changed-items';
import { answeredIn, UNANSWERED_SCHEMA } from './answered';
import { CENSUSES } from './censuses';
import { DEPARTMENTS_SCHEMA, learnDepartments } from './departments';
import { IDENTIFICATION_CENSUSES, NEW_ITEMS, TYPE_TRANSFERS } from './identification';
import { CHANGE_STATISTICS } from './management';
import { OUTPUT_STATISTICS } from './outputs';
import type { Statistic } from './statistic';
import { Tallies, TALLIES_SCHEMA } from './tallies';
import { TRANSACTION_STATISTICS } from './transactions';

const OF_OUTPUTS = [...OUTPUT_STATISTICS, NEW_ITEMS];
const OF_ITEMS = [...CENSUSES, ...IDENTIFICATION_CENSUSES];
const OF_CHANGES = [...CHANGE_STATISTICS, TYPE_TRANSFERS];

export const STATISTICS: readonly Statistic[] = [
  ...TRANSACTION_STATISTICS,
  ...OF_OUTPUTS,
  ...OF_ITEMS,
  ...OF_CHANGES,
];

const monthOf = ({ data }: { readonly data: { readonly date: string } }): string =>
  data.date.slice(0, 7);

const changesManagement = (before: Item, after: Item): boolean =>
  before.moeRules !== after.moeRules || before.status !== after.status;

function takeCensus(month: string, before: Item, after: Item, tallies: Tallies): void {
  const changesAll = changesManagement(before, after) || before.fsc !== after.fsc;
  for (const census of OF_ITEMS) {
    if (!changesAll && census.reads.every((part) => before[part] === after[part])) continue;
    if (isAssigned(before)) tallies.add(census, month, census.tally(before), -1);
    if (isAssigned(after)) tallies.add(census, month, census.tally(after));
  }
}

/**
 * Counts an item's changes. To save time, the censuses are taken once for each month in which it
 * changed, and not for each event.
 */
function countItem({ before, steps }: ChangedItem, tallies: Tallies): void {
  let counted = before;
  steps.forEach((step, index) => {
    const month = monthOf(step.event);
    const changesAll = changesManagement(step.before, step.after);
    for (const each of OF_CHANGES)
      if (changesAll || each.reads?.some((part) => step.before[part] !== step.after[part]))
        tallies.add(each, month, each.tally(step));
    const next = steps[index + 1];
    if (next && monthOf(next.event) === month) return;
    takeCensus(month, counted, step.after, tallies);
    counted = step.after;
  });
}

/** Monthly sums for every statistic. */
export const statistics: ItemProjection = {
  name: 'statistics',
  version: 3,
  schema: TALLIES_SCHEMA + UNANSWERED_SCHEMA + DEPARTMENTS_SCHEMA,
  handles: [EVERY_EVENT],
  apply({ events, items }, sql) {
    const tallies = new Tallies();
    for (const transaction of answeredIn(events, sql)) {
      for (const each of TRANSACTION_STATISTICS)
        tallies.add(each, monthOf(transaction.answer), each.tally(transaction));
    }
    for (const output of events.filter(isOutput)) {
      for (const each of OF_OUTPUTS) tallies.add(each, monthOf(output), each.tally(output));
    }
    for (const item of items) countItem(item, tallies);
    learnDepartments(
      eventsOf(catalogItem, events).flatMap(({ type, data }) =>
        type === 'MoeRulesChanged' ? data.recorded : [],
      ),
      sql,
    );
    tallies.save(sql);
  },
};
