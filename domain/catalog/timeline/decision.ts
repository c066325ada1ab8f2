import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { ItemEvent } from '../model/events';

/** What an item makes of an input or an order. */
export interface Decision {
  /** The processing date: the day of receipt, unless the item has moved on since. */
  readonly date: CalendarDate;
  /** Work that was due before this input, and that the daily cycle had not reached. */
  readonly overdue: readonly ItemEvent[];
  /** The input's own events. */
  readonly events: readonly ItemEvent[];
}
