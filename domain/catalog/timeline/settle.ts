import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compareText } from '../../kernel/values/objects';
import { restrictRecipients } from '../model/classified';
import type { ItemEvent } from '../model/events';
import { evolveAll } from '../model/fold';
import type { Item } from '../model/item';
import { dueReminders } from './adoption';
import { dueCancellation } from './cancellation';
import { dueClassChange } from './class-change';
import type { DueWork } from './due-work';
import { dueCmdWork } from './line-changes';
import { dueRuleWork } from './rule-changes';
import { dueSurchargeNotices } from './surcharge-notices';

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
  const events = restrictRecipients(item, work.events());
  return [...events, ...settle(evolveAll(item, events), through)];
}
