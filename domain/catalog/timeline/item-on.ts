// The one timeline. The daily cycle does an item's work piece by piece, and every question about
// the future is answered by doing that same work and keeping none of it.
import { addDays, type CalendarDate } from '../../kernel/values/calendar-date';
import { compareText, sortedSet } from '../../kernel/values/objects';
import { evolveAll } from '../model/fold';
import type { Item } from '../model/item';
import { dueReminders } from './adoption';
import { duePhaseOne } from './annual-price/phase-one';
import { dueCancellation } from './cancellation';
import { dueClassChange } from './class-change';
import type { DueWork } from './due-work';
import { dueRollUps } from './roll-up';
import { dueChanges } from './take-effect';

/** The sort is stable, so work on one day keeps the order in which it was listed. */
export const nextWork = (item: Item): DueWork | undefined =>
  [
    ...dueRollUps(item),
    ...dueChanges(item),
    ...dueReminders(item),
    ...dueClassChange(item),
    ...dueCancellation(item),
    ...duePhaseOne(item, itemOn),
  ].sort((a, b) => compareText(a.date, b.date))[0];

/** An item's next piece of work and, once somebody has asked, the item that it leaves. */
interface Next {
  readonly work?: DueWork;
  done?: Item;
}

/** An item never changes, so its future need be worked out only once, however many rules ask. */
const futures = new WeakMap<Item, Next>();

function nextOf(item: Item): Next {
  const next = futures.get(item) ?? { work: nextWork(item) };
  futures.set(item, next);
  return next;
}

/**
 * What an item will be at the end of a day, if nothing more is submitted. It does the daily cycle's
 * own work, so it includes all that the system does by itself: transfers, Service lines that follow
 * the manager's, the annual price, cancellations and clean-ups. A day that has passed gives the
 * item as it is.
 */
export function itemOn(item: Item, date: CalendarDate): Item {
  const next = nextOf(item);
  if (!next.work || next.work.date > date) return item;
  return itemOn((next.done ??= evolveAll(item, next.work.events())), date);
}

/** What an item will be when a day begins. */
export const itemBefore = (item: Item, date: CalendarDate): Item => itemOn(item, addDays(date, -1));

/** An item at the end of a day. */
export interface Day {
  readonly date: CalendarDate;
  readonly item: Item;
}

/** The item on a date, and then on each later day on which it has work to do. */
export function daysFrom(item: Item, date: CalendarDate): [Day, ...Day[]] {
  const then = itemOn(item, date);
  const { work } = nextOf(then);
  return [{ date, item: then }, ...(work ? daysFrom(then, work.date) : [])];
}

/** A date, and each later one on which any of these items has work to do, in order. */
export const daysOfChange = (from: CalendarDate, items: readonly Item[]): CalendarDate[] =>
  sortedSet(items.flatMap((item) => daysFrom(item, from).map(({ date }) => date)));
