import type { CalendarDate } from '../../kernel/values/calendar-date';
import { restrictRecipients } from '../model/classified';
import type { ItemEvent } from '../model/events';
import { evolveAll } from '../model/fold';
import type { Header } from '../model/header';
import type { Item } from '../model/item';
import { closeoutNotices } from './closeouts';

/**
 * The last thing done to a decision's events: adds the closeout notices that they call for, and
 * keeps a classified item's notices from those who may not have them.
 */
export const finalizeNotices = (
  item: Item,
  header: Header,
  events: readonly ItemEvent[],
  date: CalendarDate,
): ItemEvent[] =>
  restrictRecipients(item, [
    ...events,
    ...closeoutNotices(item, evolveAll(item, events), header, date),
  ]);
