import type { CalendarDate } from '../../kernel/values/calendar-date';
import { restrictRecipients } from '../model/classified';
import type { ItemEvent } from '../model/events';
import { evolveAll } from '../model/fold';
import type { Item } from '../model/item';
import { isEntry } from '../model/line-schedule';
import { nextWork } from './item-on';
import { kimsAhead, updatesAhead } from './notices-ahead';

export const nextDue = (item: Item): CalendarDate | undefined => nextWork(item)?.date;

/** A roll-up says what the timeline will do, so what it says cannot be a part of the timeline. */
function announced(item: Item, event: ItemEvent): ItemEvent[] {
  if (event.type !== 'CmdRolledUp') return [event];
  const { type, data } = event;
  return item.pending
    .filter((entry) => isEntry(entry, data, data.effectiveDate))
    .flatMap((entry) => {
      const served = updatesAhead(item, entry).flatMap(({ rule, kim }) =>
        kim === 'normal' ? [] : rule.rule,
      );
      return [
        { type, data: served.length > 0 ? { ...data, served } : data },
        ...kimsAhead(item, entry, data.date),
      ];
    });
}

/** Does all that is due up to a date, in order, each piece under its own date. */
export function settle(item: Item, through: CalendarDate): ItemEvent[] {
  const work = nextWork(item);
  if (!work || work.date > through) return [];
  const events = restrictRecipients(
    item,
    work.events().flatMap((event) => announced(item, event)),
  );
  return [...events, ...settle(evolveAll(item, events), through)];
}
