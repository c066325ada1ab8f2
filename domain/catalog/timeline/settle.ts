import type { CalendarDate } from '../../kernel/values/calendar-date';
import { restrictRecipients } from '../model/classified';
import type { ItemEvent } from '../model/events';
import { evolveAll } from '../model/fold';
import type { Item } from '../model/item';
import { isEntry } from '../model/line-schedule';
import { nextWork } from './item-on';
import { kimsAhead } from './notices-ahead';

export const nextDue = (item: Item): CalendarDate | undefined => nextWork(item)?.date;

/**
 * A roll-up's KIMs say what the timeline will do, so they cannot be a part of it. They change
 * nothing in the item, and are added here.
 */
const kimsOf = (item: Item, { type, data }: ItemEvent): ItemEvent[] =>
  type === 'CmdRolledUp'
    ? item.pending
        .filter((entry) => isEntry(entry, data, data.effectiveDate))
        .flatMap((entry) => kimsAhead(item, entry, data.date))
    : [];

/** Does all that is due up to a date, in order, each piece under its own date. */
export function settle(item: Item, through: CalendarDate): ItemEvent[] {
  const work = nextWork(item);
  if (!work || work.date > through) return [];
  const events = restrictRecipients(
    item,
    work.events().flatMap((event) => [event, ...kimsOf(item, event)]),
  );
  return [...events, ...settle(evolveAll(item, events), through)];
}
