import type { CalendarDate } from '../../kernel/values/calendar-date';
import { evolveAll } from '../model/fold';
import type { Item } from '../model/item';
import { settle } from './settle';

/**
 * What an item will be at the end of a day, if nothing more is submitted. It does the daily cycle's
 * own work, so it includes all that the system does by itself: transfers, Service lines that follow
 * the manager's, the annual price, cancellations and clean-ups. A day that has passed gives the
 * item as it is.
 */
export const itemOn = (item: Item, date: CalendarDate): Item => evolveAll(item, settle(item, date));
