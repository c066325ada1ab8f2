// Whether 01/03/2027 is in January or in March, where no day above 12 in its column tells.
import { bad, type Parsed, quote } from '../../../domain/kernel/values/parsed';
import { type ColumnStyle, plainDate } from '../../../domain/kernel/values/written';

/** With a date of the column that is the first of a month in one order only. */
export interface DateStyle extends ColumnStyle {
  readonly firstIfDayFirst?: string;
  readonly firstIfMonthFirst?: string;
}

const EITHER_WAY = /^(0?[1-9]|1[0-2])([/-])(0?[1-9]|1[0-2])(?=\2(\d\d|\d{4})([ T]|$))/;

/** The two numbers of a date that is another day in the other order. */
function numbersOf(text: string): [number, number] | undefined {
  const [, first, , second] = EITHER_WAY.exec(text.trim()) ?? [];
  return Number(first) === Number(second) || !first ? undefined : [Number(first), Number(second)];
}

/** `1/3/2027` shows nothing: with no leading zero, it is how a US spreadsheet saves 3 January. */
export function firstShownBy(cell: string): DateStyle | undefined {
  const [first, second] = numbersOf(cell) ?? [];
  if (second === 1) return { firstIfMonthFirst: cell.trim() };
  return first === 1 && /^(01|1.0)/.test(cell.trim())
    ? { firstIfDayFirst: cell.trim() }
    : undefined;
}

/** Whether only custom says that the month comes first. */
export function isInDoubt(text: string, style: DateStyle, isEffective: boolean): boolean {
  const byFirsts = isEffective ? (style.firstIfDayFirst ?? style.firstIfMonthFirst) : undefined;
  return !(style.dayFirst ?? style.monthFirst ?? byFirsts) && numbersOf(text) !== undefined;
}

/** An effective date is the first of a month, which shows the order of its column. */
export function orderedDate(text: string, style: DateStyle, isEffective: boolean): Parsed<string> {
  const dayFirst = style.dayFirst ?? style.firstIfDayFirst;
  if (!isEffective || !dayFirst || style.monthFirst || !numbersOf(text))
    return plainDate(text, style);
  return style.firstIfMonthFirst
    ? plainDate(text, { dayFirst, monthFirst: style.firstIfMonthFirst })
    : plainDate(text.trim().replace(EITHER_WAY, '$3$2$1'), {});
}

/** For a transaction, whose result has no place for a warning. */
export const certainDate = (
  text: string,
  style: DateStyle,
  isEffective: boolean,
): Parsed<string> =>
  isInDoubt(text, style, isEffective)
    ? bad(`${quote(text)} may be month first or day first. Write it as 2027-03-01.`)
    : orderedDate(text, style, isEffective);
