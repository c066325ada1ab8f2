import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { ItemEvent } from '../model/events';
import type { Header } from '../model/header';
import type { Item } from '../model/item';

/**
 * What a transaction would make of one item. A rule that judges this holds whichever DIC or package
 * brought the change about.
 */
export interface Result {
  readonly header: Header;
  readonly today: CalendarDate;
  readonly before: Item;
  readonly events: readonly ItemEvent[];
  /** The item with those events. What they schedule is in its future file. */
  readonly after: Item;
}
