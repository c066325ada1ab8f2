// Values as people and spreadsheets write them. Each is put in its plain form, and never guessed.
import { bad, ok, type Parsed, quote } from './parsed';

/** What the other cells of a column show about how it is written. */
export interface ColumnStyle {
  /** A value with a decimal comma, or a semicolon between cells. */
  readonly decimalComma?: boolean;
  /** A date with slashes or dashes that can only be day first. */
  readonly dayFirst?: string;
  /** Such a date that can only be month first. */
  readonly monthFirst?: string;
  /** A date with dots that can only be month first. */
  readonly dottedMonthFirst?: string;
}

const MONTHS = `JANUARY FEBRUARY MARCH APRIL MAY JUNE JULY AUGUST SEPTEMBER OCTOBER NOVEMBER
  DECEMBER`.split(/\s+/);

const MIDNIGHT = /[ T](00?:00(:00(\.0+)?)?(Z|\+00:00)?|12:00(:00)? AM)$/;
const NUMERIC_DATE = /^(\d\d?)([/.-])(\d\d?)\2(\d\d|\d{4})(?:[ T][\d:. AMZ+]*)?$/;
const DECIMAL_COMMA = /^(\d+|\d{1,3}(\.\d{3})+),\d\d?$|^0,\d+$|^\d+,\d{4,}$|^\d{4,},\d+$/;
const THOUSANDS_OR_DECIMALS = /^[1-9]\d{0,2}[.,]\d{3}$/;

const bareNumber = (text: string): string =>
  text
    .trim()
    .replace(/^(US\$|USD|\$)\s?|\s?(USD|\$)$/gi, '')
    .replace(/(?<=\d)[\s'’](?=\d{3}(\D|$))/g, '');

/** Whether the rest of its column could change how this cell is read. */
export const dependsOnColumn = (cell: string): boolean =>
  cell.length < 40 && (NUMERIC_DATE.test(cell.trim()) || /\d[.,]\d{3}(\D|$)/.test(cell));

/** What one cell shows about its column. */
export function styleShownBy(cell: string): ColumnStyle | undefined {
  if (DECIMAL_COMMA.test(bareNumber(cell))) return { decimalComma: true };
  const value = cell.trim();
  const [, first, mark, second] = NUMERIC_DATE.exec(value) ?? [];
  const [a, b] = [Number(first), Number(second)];
  if (a <= 12 && b > 12 && b <= 31)
    return mark === '.' ? { dottedMonthFirst: value } : { monthFirst: value };
  return a > 12 && a <= 31 && b <= 12 && mark !== '.' ? { dayFirst: value } : undefined;
}

/** `1234,50` and `1.234,50` become `1234.50`. What is no number is left for its own parser. */
export function plainNumber(text: string, style: ColumnStyle): Parsed<string> {
  const value = bareNumber(text);
  if (DECIMAL_COMMA.test(value)) return ok(value.replaceAll('.', '').replace(',', '.'));
  if (!style.decimalComma || !THOUSANDS_OR_DECIMALS.test(value)) return ok(value);
  const whole = value.replace(/[.,]/, '');
  return bad(
    `${quote(text)} could be ${whole}, or have three decimals. Write ${whole}, or give two decimals.`,
  );
}

/** A two-digit year stays as it is: its century depends on what the date is for. */
function dateOf(text: string, year: string, month: number, day: string): Parsed<string> {
  const name = MONTHS[month - 1];
  const isReal = new Date(Date.UTC(Number(year.padStart(4, '20')), month - 1, Number(day)));
  if (!name || isReal.getUTCDate() !== Number(day))
    return bad(`${quote(text)} is not a day of the calendar.`);
  const [mm, dd] = [String(month).padStart(2, '0'), day.padStart(2, '0')];
  return ok(year.length === 4 ? `${year}-${mm}-${dd}` : `${dd}-${name.slice(0, 3)}-${year}`);
}

function numericDate(text: string, parts: readonly string[], style: ColumnStyle): Parsed<string> {
  const [, first = '', mark, second = '', year = ''] = parts;
  const isDotted = mark === '.';
  const contrary = isDotted ? style.dottedMonthFirst : style.dayFirst;
  const isDayFirst = isDotted || (Number(first) > 12 && contrary !== undefined);
  const isClear = !isDotted && isDayFirst && !style.monthFirst;
  if (contrary && !isClear && Number(first) !== Number(second)) {
    const other = contrary === text.trim() ? (style.monthFirst ?? contrary) : contrary;
    return bad(
      `${quote(text)} cannot be trusted: with ${quote(other)}, the column may mix day-first and month-first dates. Write them as 2027-03-01.`,
    );
  }
  return isDayFirst
    ? dateOf(text, year, Number(second), first)
    : dateOf(text, year, Number(first), second);
}

const monthNamed = (name = ''): number => MONTHS.findIndex((each) => each.startsWith(name)) + 1;

/** `March 1, 2027`, `3/1/2027`, `01.03.2027` and their like, in a form that `parseDate` takes. */
export function plainDate(text: string, style: ColumnStyle): Parsed<string> {
  const value = text.trim().toUpperCase().replace(MIDNIGHT, '');
  const numeric = value.includes(':') ? null : NUMERIC_DATE.exec(value);
  if (numeric) return numericDate(text, numeric, style);
  const { year, month, name, day } =
    [
      /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)$/,
      /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
      /^(?<day>\d\d?)(ST|ND|RD|TH|\.)?[ -]?(?<name>[A-Z]{3,9})[.,]?[ -]?(?<year>\d\d|\d{4})$/,
      /^([A-Z]+DAY, )?(?<name>[A-Z]{3,9})\.? (?<day>\d\d?)(ST|ND|RD|TH)?,? (?<year>\d{4})$/,
    ]
      .map((form) => form.exec(value)?.groups)
      .find(Boolean) ?? {};
  return year && day ? dateOf(text, year, Number(month ?? monthNamed(name)), day) : ok(text.trim());
}

/** Puts back the leading zeros that a spreadsheet took from a number of so many digits. */
export function plainDigits(text: string, width: number): string {
  const [, digits] = /^(\d+)(?:\.0+)?$/.exec(text.trim()) ?? [];
  return digits?.padStart(width, '0') ?? text.trim();
}
