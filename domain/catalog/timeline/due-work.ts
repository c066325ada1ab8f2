import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { ItemEvent } from '../model/events';

/** Something that an item must do by itself when a day comes. Its events mark it as done. */
export interface DueWork {
  readonly date: CalendarDate;
  readonly events: () => ItemEvent[];
}
