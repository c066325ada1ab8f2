import { bad, ok, type Parser, quote } from '../../../domain/kernel/values/parsed';

/** The first and the last month, as `2027-01`. */
export interface Period {
  readonly from: string;
  readonly to: string;
}

export const ALL_TIME: Period = { from: '0000-01', to: '9999-12' };

/**
 * A run of `count` months. `first` is an offset from January of `year`: 0 is January, and -3 the
 * October before.
 */
function months(year: string, first: number, count: number): Period {
  const month = (offset: number): string => {
    const index = Number(year) * 12 + offset;
    return `${Math.floor(index / 12)}-${String((index % 12) + 1).padStart(2, '0')}`;
  };
  return { from: month(first), to: month(first + count - 1) };
}

/** A fiscal year starts on 1 October of the year before. */
const OCTOBER_BEFORE = -3;

export const parsePeriod: Parser<Period> = (text) => {
  const value = text.trim().toUpperCase();
  const [, year, month] = /^([12]\d{3})(?:-(0[1-9]|1[0-2]))?$/.exec(value) ?? [];
  if (year) return ok(month ? months(year, Number(month) - 1, 1) : months(year, 0, 12));
  const [, fiscal, quarter] = /^FY([12]\d{3})(?:-?Q([1-4]))?$/.exec(value) ?? [];
  if (fiscal && quarter) return ok(months(fiscal, OCTOBER_BEFORE + (Number(quarter) - 1) * 3, 3));
  if (fiscal) return ok(months(fiscal, OCTOBER_BEFORE, 12));
  return bad(
    `${quote(text)} is not a month (2027-01), a year (2027), a fiscal quarter (FY2027-Q2) or a fiscal year (FY2027).`,
  );
};
