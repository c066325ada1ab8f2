import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { ItemEvent } from '../model/events';
import type { Item } from '../model/item';

/** Something that an item must do by itself when a day comes. Its events mark it as done. */
export interface DueWork {
  readonly date: CalendarDate;
  readonly events: () => ItemEvent[];
}

/** The type of `itemOn`, which is handed to work that must itself look ahead. */
export type ItemOn = (item: Item, date: CalendarDate) => Item;
