// Between the cells of a row and a transaction.
import { I_AND_S_MASTER } from '../../../domain/catalog/codes/phrase-codes';
import { plainUnit } from '../../../domain/catalog/elements/unit-names';
import { type CalendarDate, nearest, parseDate } from '../../../domain/kernel/values/calendar-date';
import { isObject, type JsonObject } from '../../../domain/kernel/values/objects';
import { bad, ok, type Parsed, type Parser, quote } from '../../../domain/kernel/values/parsed';
import { parsePrice } from '../../../domain/kernel/values/price';
import { parseFsc, parseNiin, splitStockNumber } from '../../../domain/kernel/values/stock-number';
import { plainDigits, plainNumber } from '../../../domain/kernel/values/written';
import { certainDate, type DateStyle } from '../files/date-order';
import { plainPartNumber } from '../files/part-number';
import { type Column, COLUMNS, isList, type Part, PARTS } from './columns';

/** Words for what an empty cell cannot say: an LDD's null, and the family master's phrase code. */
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

/** A column of numbers may come back from another program as `1.0`. */
const oneDigit = (text: string): Parsed<string> => ok(plainDigits(text, 1));

function stockNumber(text: string): Parsed<string> {
  // Four digits are a class alone, which a YBA may give.
  if (/^\d{4}$/.test(text)) return ok(text);
  if (/[A-DF-Z]/i.test(text))
    return bad(`${quote(text)} has letters, so it is no national stock number.`);
  return checked(ok(plainDigits(text, 9)), splitStockNumber);
}

/** What a spreadsheet can destroy or make ambiguous is checked here, where the column is known. */
const READERS: Readonly<Record<string, (text: string, style: DateStyle) => Parsed<unknown>>> = {
  nsn: stockNumber,
  relatedNsn: stockNumber,
  replacementNsn: stockNumber,
  niin: (text) => checked(ok(plainDigits(text, 9)), parseNiin),
  fsc: (text) => checked(ok(plainDigits(text, 4)), parseFsc),
  effectiveDate: (text, style) => date(text, style, true),
  unitPrice: (text, style) => checked(plainNumber(text, style), parsePrice),
  decided: (text, style) => date(text, style, false),
  cage: (text) => ok(plainDigits(text, 5)),
  inc: (text) => ok(plainDigits(text, 5)),
  ufc: (text) => ok(plainDigits(text, 5)),
  nmfc: (text) => ok(plainDigits(text, 6)),
  qup: oneDigit,
  ciic: oneDigit,
  shelfLife: oneDigit,
  partNumber: plainPartNumber,
  segments: (text) => ok(text.split(/[\s,;]+/)),
  conversionFactor: plainNumber,
  unitOfIssue: (text) => ok(plainUnit(text)),
  unitOfMeasure: (text) => ok(plainUnit(text)),
  priority: (text) => ok(/^\d$/.test(text) ? Number(text) : text),
  quantityPerAssembly: (text) => ok(/^\d{1,3}$/.test(text) ? Number(text) : text),
  code: (text) => ok(text.toLowerCase() === BLANK ? I_AND_S_MASTER : text),
  collaborators: (text) => ok(text.split(/[\s,;]+/)),
  receivers: (text) => ok(text.split(/[\s,;]+/)),
};

export function readCell({ field }: Column, cell: string, style: DateStyle): Parsed<unknown> {
  const text = cell.trim();
  if (text.toLowerCase() === NULL) return ok(null);
  return READERS[field]?.(text, style) ?? ok(field === 'managementControl' ? cell.trimEnd() : text);
}

type Values = Record<string, unknown>;

/** In an assignment or an LCG, `fsc` is an element and not a part of the NSN. */
const GIVES_CLASS = /^(LN.|LCG)$/i;

const partsOf = (holder?: Part): Part[] =>
  (Object.keys(PARTS) as Part[]).filter((name) => {
    const part = PARTS[name];
    return ('holder' in part ? part.holder : undefined) === holder;
  });

export function transactionOf(cells: readonly (readonly [Column, unknown])[]): Values {
  const objectOf = (within: Column['within'], place?: number): Values =>
    Object.fromEntries(
      cells
        .filter(([column]) => column.within === within && column.place === place)
        .map(([{ field }, value]) => [field, value]),
    );
  const listOf = (within: Column['within']): Values[] =>
    [
      ...new Set(
        cells.filter(([column]) => column.within === within).map(([{ place = 1 }]) => place),
      ),
    ]
      .sort((a, b) => a - b)
      .map((place) => objectOf(within, place));

  const filled = (holder?: Part): Values => {
    const values = objectOf(holder);
    for (const part of partsOf(holder)) {
      const inner = PARTS[part].isList ? listOf(part) : filled(part);
      if (Object.keys(inner).length > 0) values[part] = inner;
    }
    return values;
  };

  const { niin, fsc, ...transaction } = filled();
  const ownClass = typeof fsc === 'string' ? fsc : '';
  if (typeof niin === 'string' && !transaction.nsn) return { ...transaction, nsn: ownClass + niin };
  return ownClass && GIVES_CLASS.test(String(transaction.dic))
    ? { ...transaction, fsc }
    : transaction;
}

function cellOf(value: unknown): string | undefined {
  if (value === null) return NULL;
  const parts: unknown[] = [value].flat();
  if (parts.some((part) => typeof part === 'object')) return undefined;
  return value === I_AND_S_MASTER ? BLANK : parts.join(',');
}

/** A transaction's cells by heading, or what has no column. */
export function cellsOf(transaction: JsonObject): Parsed<Map<string, string>> {
  const cells = new Map<string, string>();
  const homeless: string[] = [];
  const add = (values: JsonObject, within?: Column['within'], place = 1): void => {
    for (const [field, value] of Object.entries(values)) {
      const column = COLUMNS.find((each) => each.within === within && each.field === field);
      const cell = cellOf(value);
      const part = partsOf(within).find((each) => each === field);
      if (part && !PARTS[part].isList && isObject(value)) add(value, part);
      else if (part && PARTS[part].isList && Array.isArray(value) && value.every(isObject)) {
        for (const [index, member] of value.entries()) add(member, part, index + 1);
      } else if (!column || cell === undefined) homeless.push(field);
      else cells.set(column.name + (isList(column) && place > 1 ? String(place) : ''), cell);
    }
  };
  add(transaction);
  return homeless.length > 0 ? bad(`A table has no column for ${homeless.join(', ')}.`) : ok(cells);
}
