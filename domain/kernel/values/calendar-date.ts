import { bad, type Branded, ok, type Parsed, quote } from './parsed';

/** A day with no time and no zone, as `YYYY-MM-DD`. Dates compare as text. */
export type CalendarDate = Branded<'CalendarDate'>;

const DAY_MS = 86_400_000;
const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');

const padded = (value: number, digits: number): string => String(value).padStart(digits, '0');

/** Every decision works with dates, and `toISOString` is several times as slow. */
function fromMs(ms: number): CalendarDate {
  const date = new Date(ms);
  const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
  return `${padded(year, 4)}-${padded(month, 2)}-${padded(day, 2)}` as CalendarDate;
}

const toMs = (date: CalendarDate): number => Date.parse(date);
const yearOf = (date: CalendarDate): number => Number(date.slice(0, 4));

export const addDays = (date: CalendarDate, days: number): CalendarDate =>
  fromMs(toMs(date) + days * DAY_MS);

export const daysBetween = (from: CalendarDate, to: CalendarDate): number =>
  (toMs(to) - toMs(from)) / DAY_MS;

export const firstOfMonth = (date: CalendarDate): CalendarDate =>
  `${date.slice(0, 8)}01` as CalendarDate;

export const firstOfNextMonth = (date: CalendarDate): CalendarDate =>
  firstOfMonth(addDays(firstOfMonth(date), 31));

export const later = (a: CalendarDate, b: CalendarDate | undefined): CalendarDate =>
  b !== undefined && b > a ? b : a;

/** The `YYDDD` form of the manuals. */
export function toJulian(date: CalendarDate): string {
  const day = (toMs(date) - Date.UTC(yearOf(date), 0, 0)) / DAY_MS;
  return date.slice(2, 4) + String(day).padStart(3, '0');
}

function fromParts(text: string, year: number, month: number, day: number): Parsed<CalendarDate> {
  const date = new Date(Date.UTC(year, month - 1, day));
  if (year < 1900 || year > 2999) return bad(`${quote(text)} is outside the years 1900 to 2999.`);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? ok(fromMs(date.getTime()))
    : bad(`${quote(text)} is not a day of the calendar.`);
}

export function parseIsoDate(text: string): Parsed<CalendarDate> {
  const parts = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text.trim());
  return parts
    ? fromParts(text, Number(parts[1]), Number(parts[2]), Number(parts[3]))
    : bad(`${quote(text)} is not a date. Write it as 2027-03-01.`);
}

/** Gives a two-digit year its century. */
export type Century = (twoDigits: number) => number;

const yearUpTo = (last: number, twoDigits: number): number => last - ((last - twoDigits) % 100);

export const nearest =
  (today: CalendarDate): Century =>
  (twoDigits) =>
    yearUpTo(yearOf(today) + 50, twoDigits);

export const notAfter =
  (today: CalendarDate): Century =>
  (twoDigits) =>
    yearUpTo(yearOf(today), twoDigits);

/** Reads `2027-03-01`, `27060`, `2027060`, `01-MAR-2027` and `01-MAR-27`. */
export function parseDate(text: string, century: Century): Parsed<CalendarDate> {
  const value = text.trim().toUpperCase();
  if (/^(19|2\d)?\d{5}$/.test(value)) {
    const [digits, day] = [value.slice(0, -3), value.slice(-3)];
    const year = digits.length === 2 ? century(Number(digits)) : Number(digits);
    const date = fromMs(Date.UTC(year, 0, Number(day)));
    return yearOf(date) === year
      ? ok(date)
      : bad(`${quote(text)} is not a date: ${year} has no day ${day}.`);
  }
  const [, day, month = '', year = ''] = /^(\d\d?)-([A-Z]{3})-(\d\d|\d{4})$/.exec(value) ?? [];
  if (!MONTHS.includes(month)) return parseIsoDate(text);
  const fullYear = year.length === 2 ? century(Number(year)) : Number(year);
  return fromParts(text, fullYear, MONTHS.indexOf(month) + 1, Number(day));
}
