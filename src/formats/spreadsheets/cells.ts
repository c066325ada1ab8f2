// Between a cell and a value. What a spreadsheet can destroy or make ambiguous is checked here.
import type { CodecName, Element } from '../../../domain/kernel/element';
import type { Shape } from '../../../domain/kernel/shape';
import { type CalendarDate, nearest, parseDate } from '../../../domain/kernel/values/calendar-date';
import { bad, ok, type Parsed, type Parser, quote } from '../../../domain/kernel/values/parsed';
import { parsePrice } from '../../../domain/kernel/values/price';
import { parseFsc, parseNiin, splitStockNumber } from '../../../domain/kernel/values/stock-number';
import { plainDigits, plainNumber } from '../../../domain/kernel/values/written';
import { certainDate, type DateStyle } from '../files/date-order';
import { plainPartNumber } from '../files/part-number';

/** Words for what an empty cell cannot say: a null, and a code that is a blank. */
const NULL = 'null';
const BLANK = 'blank';

const checked = (plain: Parsed<string>, parse: Parser<unknown>): Parsed<string> => {
  const parsed = plain.ok ? parse(plain.value) : plain;
  return parsed.ok ? plain : parsed;
};

/** Only the form is checked here, and that is the same in any century. */
const anyDate: Parser<unknown> = (text) =>
  /^0+$/.test(text) ? ok(text) : parseDate(text, nearest('2030-01-01' as CalendarDate));

/** A spreadsheet's numbers for the years 2000 to 2042. As YYDDD, they end before the catalog began in 1952. */
const DAY_COUNTS = { least: 36_526, most: 51_999 };

/** A rule returns an effective date that is decades off. Nothing would catch a date of the past. */
function date(text: string, style: DateStyle, isEffective: boolean): Parsed<string> {
  const read = checked(certainDate(text, style, isEffective), anyDate);
  const isCount = Number(text) >= DAY_COUNTS.least && Number(text) <= DAY_COUNTS.most;
  return isCount && !(read.ok && isEffective)
    ? bad(
        `${quote(text)} may be a spreadsheet's count of days. Format the column as dates, or write them as 2027-03-01.`,
      )
    : read;
}

function stockNumber(text: string): Parsed<string> {
  // Four digits are a class alone, which some inputs may give.
  if (/^\d{4}$/.test(text)) return ok(text);
  if (/[A-DF-Z]/i.test(text))
    return bad(`${quote(text)} has letters, so it is no national stock number.`);
  return checked(ok(plainDigits(text, 9)), splitStockNumber);
}

type CellReader = (text: string, style: DateStyle) => Parsed<unknown>;
export type CellReaders = Readonly<Partial<Record<CodecName, CellReader>>>;

/** A context adds those that need its own tables. */
export const CELL_READERS: CellReaders = {
  stockNumber,
  niin: (text) => checked(ok(plainDigits(text, 9)), parseNiin),
  supplyClass: (text) => checked(ok(plainDigits(text, 4)), parseFsc),
  effectiveDate: (text, style) => date(text, style, true),
  price: (text, style) => checked(plainNumber(text, style), parsePrice),
  partNumber: plainPartNumber,
  conversionFactor: plainNumber,
  codeOrBlank: (text) => ok(text.toLowerCase() === BLANK ? ' ' : text),
};

/** A double holds any whole number of this many digits exactly. */
const EXACT_DIGITS = 15;

function readByType({ json, width }: Element, text: string, style: DateStyle): Parsed<unknown> {
  switch (json) {
    case 'date':
      return date(text, style, false);
    case 'whole':
      return ok(/^\d+$/.test(text) && text.length <= (width ?? EXACT_DIGITS) ? Number(text) : text);
    case 'number':
      return plainNumber(text, style);
    case 'flag':
    case 'boolean':
      return ok(/^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : text);
    case 'texts':
      return ok(text.split(/[\s,;]+/));
    case 'text':
    case 'instant':
    case 'object':
    case 'any':
      // A code of digits may have lost its leading zeros, or come back from another program as `1.0`.
      return ok(width ? plainDigits(text, width) : text);
  }
}

export function readCell(
  shape: Shape,
  cell: string,
  style: DateStyle,
  readers: CellReaders,
): Parsed<unknown> {
  const text = cell.trim();
  if (text.toLowerCase() === NULL) return ok(null);
  if (shape.kind !== 'element') return ok(text.split(/\s*,\s*/));
  if (shape.codec === 'positional') return ok(cell.trimEnd());
  const read = shape.codec && readers[shape.codec];
  return read ? read(text, style) : readByType(shape, text, style);
}

/** Gives nothing for a value that no cell can hold. */
export function cellOf(shape: Shape, value: unknown): string | undefined {
  if (value === null) return NULL;
  const parts: unknown[] = [value].flat();
  if (parts.some((part) => typeof part === 'object')) return undefined;
  if (shape.kind !== 'element') return parts.join('').includes(',') ? undefined : parts.join(',');
  return shape.codec === 'codeOrBlank' && value === ' ' ? BLANK : parts.join(',');
}
