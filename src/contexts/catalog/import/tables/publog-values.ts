// Parsers for what PUB LOG's files share. A spreadsheet drops leading zeros, so they are put back.
import { plainUnit } from '../../../../../domain/catalog/elements/unit-names';
import type { LineKey } from '../../../../../domain/catalog/model/line';
import {
  addDays,
  type CalendarDate,
  daysBetween,
  notAfter,
  parseDate,
} from '../../../../../domain/kernel/values/calendar-date';
import { bad, code, ok, type Parser, quote } from '../../../../../domain/kernel/values/parsed';
import { type Niin, parseNiin } from '../../../../../domain/kernel/values/stock-number';
import { plainDigits } from '../../../../../domain/kernel/values/written';
import type { Row, Tidy } from '../row';

export const padded =
  <T>(width: number, parse: Parser<T>): Parser<T> =>
  (text) =>
    parse(plainDigits(text, width));

export const alphanumeric = (width: number): Parser<string> =>
  code(
    new RegExp(`^[A-Z0-9]{${width}}$`),
    `a code of ${width === 1 ? 'one letter or digit' : `${width} letters or digits`}`,
  );

export const anyText: Parser<string> = (text) => ok(text.trim());

export const spelledUnit: Tidy = (text) => ok(plainUnit(text));

export const oneCharacter = padded(1, alphanumeric(1));
export const twoCharacters = padded(2, alphanumeric(2));

export const itemNameCode = padded(5, alphanumeric(5));
export const cageCode = padded(5, alphanumeric(5));

const SPREADSHEET_DAY_ZERO = '1899-12-30' as CalendarDate;
const TEN_YEARS = 3653;

/**
 * Parses a date no later than `latest`. Five digits mean YYDDD, but a spreadsheet also writes a
 * date as a count of days, such as 46388. A number from `least` up that could be either is refused.
 */
const dateUpTo =
  (latest: CalendarDate, least: number): Parser<CalendarDate> =>
  (text) => {
    const days = /^\d{5}(\.0+)?$/.test(text) ? Number(text) : 0;
    if (days < least || days > daysBetween(SPREADSHEET_DAY_ZERO, latest))
      return parseDate(text, notAfter(latest));
    const meant = addDays(SPREADSHEET_DAY_ZERO, days);
    return bad(
      `${quote(text)} may be a spreadsheet's number for ${meant}, and not YYDDD. Format the column as dates, or write them as ${meant}.`,
    );
  };

/** A date in the past. The catalog began in 1952, which is about day 19,000 in a spreadsheet. */
export const pastDate = (today: CalendarDate): Parser<CalendarDate> => dateUpTo(today, 19_000);

/**
 * An effective date. No change is scheduled ten years ahead, so a two-digit year beyond that is
 * last century's. Five digits are always read as YYDDD up to the end of the year after next.
 */
export const effectiveDateBy = (today: CalendarDate): Parser<CalendarDate> =>
  dateUpTo(addDays(today, TEN_YEARS), (Number(today.slice(2, 4)) + 3) * 1_000);

const paddedNiin = padded(9, parseNiin);
export const niinIn = (row: Row, column = 'NIIN'): Niin => row.required(column, paddedNiin);

export const OBSOLETE_COLUMN = 'ROW_OBS_DT';

export const isObsolete = (row: Row): true | undefined =>
  row.text(OBSOLETE_COLUMN) ? true : undefined;

export const lineKeyIn = (row: Row): LineKey => ({
  moe: row.required('MOE', twoCharacters),
  usingService: row.required('USC', oneCharacter),
});
