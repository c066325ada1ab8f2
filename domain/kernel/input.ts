import type { DomainEvent } from './event';
import type { CalendarDate } from './values/calendar-date';
import type { JsonObject } from './values/objects';
import type { Branded } from './values/parsed';

/** An input exactly as it arrived, good or bad. Its type is its DIC, where the context knows that DIC. */
export type InputEvent = DomainEvent<
  Branded<'InputType'>,
  { readonly date: CalendarDate; readonly transaction: JsonObject }
>;

/** No other event has a member named `transaction`. */
export const isInput = <Event extends DomainEvent>(event: Event): event is Event & InputEvent =>
  (event.data as Partial<InputEvent['data']>).transaction !== undefined;
