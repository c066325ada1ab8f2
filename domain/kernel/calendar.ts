import type { Aggregate, DomainEvent } from './event';
import type { CalendarDate } from './values/calendar-date';
import { bad, ok, type Parsed } from './values/parsed';

/** Where a store's processing date comes from. The mode is set once. */
export type ClockSetting =
  | { readonly mode: 'calendar'; readonly timeZone: string }
  | { readonly mode: 'manual'; readonly date: CalendarDate };

export type CalendarEvent =
  | DomainEvent<'ClockSet', ClockSetting>
  | DomainEvent<'ClockAdvanced', { readonly date: CalendarDate }>
  | DomainEvent<'DayOpened', { readonly date: CalendarDate }>
  | DomainEvent<'ClockConfirmed', { readonly trustedTime: string }>;

export const calendar: Aggregate<ClockSetting | undefined, CalendarEvent> = {
  category: 'calendar',
  confirmsClock: ({ type }) => type === 'ClockConfirmed',
  initial: () => undefined,
  evolve(clock, { type, data }) {
    if (type === 'ClockSet') return data;
    return type === 'ClockAdvanced' ? { mode: 'manual', date: data.date } : clock;
  },
};

export function advanceClock(
  clock: ClockSetting | undefined,
  to: CalendarDate,
): Parsed<CalendarEvent[]> {
  if (clock?.mode !== 'manual') {
    return bad(
      'This store follows the calendar, so its clock cannot be moved. ' +
        'For a sandbox, make a new store with: flis init --clock manual',
    );
  }
  if (to < clock.date) return bad(`The clock is at ${clock.date} and cannot go back to ${to}.`);
  return ok(to === clock.date ? [] : [{ type: 'ClockAdvanced', data: { date: to } }]);
}

/** A store has one clock, and this is its stream's id. */
export const CLOCK_ID = 'clock';
