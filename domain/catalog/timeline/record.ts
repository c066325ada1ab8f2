// An item as callers read it, with its part of the future file.
import { compact, compareText } from '../../kernel/values/objects';
import type { AssignedItem, Item } from '../model/item';
import { dcnsOf, isEntry, type PendingEntry } from '../model/line-schedule';
import {
  type CatalogRecord,
  futureIdentity,
  type FutureLine,
  futureRules,
  recordInEffect,
} from '../model/record';
import { itemBefore } from './item-on';
import { stepAhead } from './notices-ahead';

/**
 * What a pending line will be. There is nothing to show for a change that the system will drop
 * before its date, as it does when the item is cancelled first.
 */
export function futureLine(item: Item, pending: PendingEntry): FutureLine | undefined {
  const { effectiveDate } = pending;
  const entry = itemBefore(item, effectiveDate).pending.find((each) =>
    isEntry(each, pending, effectiveDate),
  );
  if (!entry) return undefined;
  const { before, after } = stepAhead(item, entry);
  const cmd = after ?? before;
  return (
    cmd &&
    compact<FutureLine>({
      effectiveDate,
      dcns: dcnsOf(entry.changes),
      cmd,
      deleted: after ? undefined : true,
    })
  );
}

export const recordOf = (item: AssignedItem): CatalogRecord => ({
  ...recordInEffect(item),
  future: [
    ...futureRules(item),
    ...item.pending.flatMap((entry) => futureLine(item, entry) ?? []),
    ...futureIdentity(item),
  ].sort((a, b) => compareText(a.effectiveDate, b.effectiveDate)),
});
