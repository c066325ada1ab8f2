import {
  type CalendarDate,
  nearest,
  notAfter,
  parseDate,
} from '../../../domain/kernel/values/calendar-date';
import { isObject } from '../../../domain/kernel/values/objects';

const PAST = ['assigned', 'niinAssigned', 'decided'];

/** A record's dates are YYDDD. This gives them their century, at any depth. */
export function withIsoDates(value: unknown, today: CalendarDate, name = ''): unknown {
  if (Array.isArray(value)) return value.map((each) => withIsoDates(each, today, name));
  if (isObject(value)) {
    const members = Object.entries(value);
    return Object.fromEntries(members.map(([key, each]) => [key, withIsoDates(each, today, key)]));
  }
  if (typeof value !== 'string' || !['date', 'effectiveDate', ...PAST].includes(name)) return value;
  const date = parseDate(value, PAST.includes(name) ? notAfter(today) : nearest(today));
  return date.ok ? date.value : value;
}
