// The days on which a dated change may take effect.
import type { Finding } from '../../kernel/rule';
import {
  addDays,
  type CalendarDate,
  daysBetween,
  firstOfNextMonth,
} from '../../kernel/values/calendar-date';
import { either } from '../../kernel/wording';

/** Days from the processing date to the effective date. */
export interface Window {
  readonly min: number;
  readonly max: number;
  /** What the window is for, as a message says it. */
  readonly of: string;
}

/** The firsts of a month that lie in the window. */
export function datesIn({ min, max }: Window, today: CalendarDate): CalendarDate[] {
  const dates: CalendarDate[] = [];
  let date = firstOfNextMonth(addDays(today, min - 1));
  for (; daysBetween(today, date) <= max; date = firstOfNextMonth(date)) dates.push(date);
  return dates;
}

export function outsideWindow(
  value: CalendarDate | undefined,
  window: Window,
  today: CalendarDate,
): Finding | undefined {
  const dates = datesIn(window, today);
  if (value && dates.includes(value)) return undefined;
  return {
    value,
    message: `The date of ${window.of} is a first of a month ${window.min} to ${window.max} days away. Use ${either(dates)}.`,
  };
}
