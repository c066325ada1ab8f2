import { type CalendarDate, later } from '../../kernel/values/calendar-date';
import { restrictRecipients } from '../model/classified';
import type { ItemEvent } from '../model/events';
import { evolveAll } from '../model/fold';
import type { Item } from '../model/item';
import { corrections } from './corrections';
import { settle } from './settle';

/** What an item makes of an input or an order. */
export interface Decision {
  /**
   * The processing date: the day of receipt, or the day of the item's last change if that is later.
   */
  readonly date: CalendarDate;
  /** Work that was due before this input, and that the daily cycle had not reached. */
  readonly overdue: readonly ItemEvent[];
  /** The input's own events. */
  readonly events: readonly ItemEvent[];
}

/**
 * Runs `decide` on an item that is up to date. Overdue work is done first, so that a late daily
 * cycle changes no answer. Work that the decision makes due at once, such as a roll-up, is done
 * after it. Last come corrections of the notices that it has made untrue.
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
  const decided = evolveAll(item, own);
  const following = settle(decided, date);
  const [events, after] = [[...own, ...following], evolveAll(decided, following)];
  const corrected = restrictRecipients(after, corrections(item, after, events, date));
  return { date, overdue, events: [...events, ...corrected] };
}
