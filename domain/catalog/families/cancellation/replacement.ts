// An item that a pending cancellation names must keep its NSN, and stay in use, until that day.
import { factSource } from '../../../kernel/facts';
import { rule } from '../../../kernel/rule';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { niinOf } from '../../../kernel/values/stock-number';
import type { Case } from '../../intake/family';
import { isOpenTo } from '../../model/classified';
import { type Item, nsnOf } from '../../model/item';
import { e413 } from '../../sources';

/** An item that is to be cancelled. */
export interface Replaced {
  readonly effectiveDate: CalendarDate;
  readonly nsn: string;
}

/** Looks up, by an item's NIIN, the pending cancellations that name it as their replacement. */
export const awaitedAsReplacement = factSource<readonly Replaced[]>('replaced');

/**
 * One item's part of the answer to `awaitedAsReplacement`. A classified item has none for an
 * outsider, who would learn from a return that it is to be cancelled.
 */
export function replacedBy(niin: string, item: Item, submitter: string): Replaced[] {
  const { cancellation } = item;
  if (!cancellation?.replacementNsn || niinOf(cancellation.replacementNsn) !== niin) return [];
  const { effectiveDate } = cancellation;
  return isOpenTo(item, submitter) ? [{ effectiveDate, nsn: nsnOf(item) }] : [];
}

export const STILL_REPLACES = rule<Case<{ readonly effectiveDate?: CalendarDate }>>({
  id: 'cancellation.still-replaces',
  since: 2,
  source: e413('III.3.b(4) and (8)'),
  code: 'IV',
  field: 'effectiveDate',
  summary:
    'An item that is to replace another is cancelled, or changes its class, only after that day.',
  check: ({ body: { effectiveDate: value }, item, today, facts }) =>
    awaitedAsReplacement
      .read(facts, item.niin)
      ?.filter(({ effectiveDate }) => effectiveDate > today && effectiveDate >= (value ?? today))
      .map(({ effectiveDate, nsn }) => ({
        value,
        message: `${nsnOf(item)} is to replace ${nsn} on ${effectiveDate}, and must be in use on that day. Use a later date.`,
      })),
});
