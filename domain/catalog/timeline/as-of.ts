import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { Niin } from '../../kernel/values/stock-number';
import type { ItemEvent } from '../model/events';
import { evolveAll } from '../model/fold';
import { type Item, unassigned } from '../model/item';
import { isOutput } from '../model/outputs/output';
import { itemOn } from './item-on';
import { settle } from './settle';

/** The day from which an event holds. It has none if, as far as we know, it has always held. */
export function effectiveDateOf({ data }: ItemEvent): CalendarDate | undefined {
  if ('effectiveDate' in data) return data.effectiveDate;
  return 'cmd' in data ? data.cmd.effectiveDate : undefined;
}

/** Whether an event concerns a later day than its own, as one that schedules a change does. */
export const isAhead = (event: ItemEvent): boolean =>
  (effectiveDateOf(event) ?? event.data.date) > event.data.date;

/** The item in effect on a date, past or future, according to the given history. */
export function itemAsOf(niin: Niin, history: readonly ItemEvent[], date: CalendarDate): Item {
  const latest = evolveAll(unassigned(niin), history);
  if (date >= (latest.changedOn ?? date)) return itemOn(latest, date);
  const expected = settle(latest, date);
  const counts = (event: ItemEvent): boolean =>
    !isOutput(event) && (isAhead(event) || (effectiveDateOf(event) ?? date) <= date);
  return evolveAll(unassigned(niin), [...history, ...expected].filter(counts));
}
