import { withheld } from '../model/classified';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compareText } from '../../kernel/values/objects';
import { dueCancellation } from './cancellation';
import { dueClassChange } from './class-change';
import { dueCmdWork } from './line-changes';
import type { ItemEvent } from '../model/events';
import { evolveAll, type Item } from '../model/item';
import { dueReminders } from './adoption';
import { dueRuleWork } from './rule-changes';
import { dueSurchargeNotices } from './surcharge-notices';

/** Something that an item must do by itself when a day comes. Its events mark it as done. */
export interface DueWork {
  readonly date: CalendarDate;
  readonly events: () => ItemEvent[];
}

/** The sort is stable, so work on one day keeps the order in which it was listed. */
const nextWork = (item: Item): DueWork | undefined =>
  [
    ...dueRuleWork(item),
    ...dueCmdWork(item),
    ...dueSurchargeNotices(item),
    ...dueReminders(item),
    ...dueClassChange(item),
    ...dueCancellation(item),
  ].sort((a, b) => compareText(a.date, b.date))[0];

export const nextDue = (item: Item): CalendarDate | undefined => nextWork(item)?.date;

/** Does all that is due up to a date, in order, each piece under its own date. */
export function settle(item: Item, through: CalendarDate): ItemEvent[] {
  const work = nextWork(item);
  if (!work || work.date > through) return [];
  const events = withheld(item, work.events());
  return [...events, ...settle(evolveAll(item, events), through)];
}
