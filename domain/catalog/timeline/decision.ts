import { type CalendarDate, later } from '../../kernel/values/calendar-date';
import type { ItemEvent } from '../model/events';
import { evolveAll } from '../model/fold';
import type { Item } from '../model/item';
import { settle } from './settle';

/** What an item makes of an input or an order. */
export interface Decision {
  /** The processing date: the day of receipt, unless the item has moved on since. */
  readonly date: CalendarDate;
  /** Work that was due before this input, and that the daily cycle had not reached. */
  readonly overdue: readonly ItemEvent[];
  /** The input's own events. */
  readonly events: readonly ItemEvent[];
}

/**
 * Has an item decide something. It first does its overdue work, so a late daily cycle changes no
 * answer, and afterwards the work that the decision made due at once.
 */
export function decideOn(
  recorded: Item,
  receivedOn: CalendarDate,
  decide: (item: Item, today: CalendarDate) => readonly ItemEvent[],
): Decision {
  const date = later(receivedOn, recorded.changedOn);
  const overdue = settle(recorded, date);
  const item = evolveAll(recorded, overdue);
  const own = decide(item, date);
  return { date, overdue, events: [...own, ...settle(evolveAll(item, own), date)] };
}
