// How a value is written in a record, and read from one.
import type { CodecName, Element } from '../../../domain/kernel/element';
import type { Shape } from '../../../domain/kernel/shape';
import {
  parseConversionFactor,
  parseQuantitativeExpression,
} from '../../../domain/kernel/values/quantity';
import {
  type CalendarDate,
  nearest,
  parseDate,
  toJulian,
} from '../../../domain/kernel/values/calendar-date';
import {
  bad,
  must,
  ok,
  type Parsed,
  type Parser,
  quote,
} from '../../../domain/kernel/values/parsed';
import { parsePrice } from '../../../domain/kernel/values/price';
import { splitStockNumber } from '../../../domain/kernel/values/stock-number';

/** A value that is read and is merely wrong goes on as it is, to be answered as its JSON twin. */
export interface Codec {
  readonly write: (value: string) => Parsed<string>;
  readonly read: (text: string) => Parsed<unknown>;
}

const then = <T>(parsed: Parsed<T>, next: (value: T) => string): Parsed<string> =>
  parsed.ok ? ok(next(parsed.value)) : parsed;

export const plain: Codec = { write: (value) => ok(value.trim()), read: (text) => ok(text.trim()) };

/** Each position has its own meaning, so leading blanks are kept. */
const positional: Codec = {
  write: (value) => ok(value.trimEnd()),
  read: (text) => ok(text.trimEnd()),
};

const flag: Codec = { write: () => ok('Y'), read: (text) => ok(text === 'Y' || text) };

const number = (width: number): Codec => ({
  write: (value) => ok(value.trim().padStart(width, /^\d+$/.test(value.trim()) ? '0' : ' ')),
  read: (text) => ok(/^\d+$/.test(text.trim()) ? Number(text) : text.trim()),
});

/** Codes of one width, end to end. JSON may give them as a list, or with commas. */
const codeList = (width: number): Codec => ({
  write(value) {
    const codes = value.split(',').map((code) => code.trim());
    return codes.every((code) => code.length === width)
      ? ok(codes.join(''))
      : bad(`${quote(value)} is not a list of codes of ${width} characters.`);
  },
  read: (text) => ok(text.trim().match(new RegExp(`.{1,${width}}`, 'gs'))),
});

/** Any century will do: only its last two digits are written. */
const ANY_DAY = '2030-01-01' as CalendarDate;

/** YYDDD. It is read as it stands, because its century depends on the processing date. */
const date: Codec = {
  write: (value) =>
    /^0+$/.test(value.trim())
      ? ok('00000')
      : /^\d{5}$/.test(value)
        ? ok(value)
        : then(parseDate(value, nearest(ANY_DAY)), toJulian),
  read: plain.read,
};

/** A form of fixed width. Text that is not in it must not be taken for a number of another kind. */
const fixed =
  (form: RegExp, example: string, parse: Parser<string>, decode = parse): Codec['read'] =>
  (text) => {
    const value = text.trim();
    const parsed = form.test(value) ? decode(value) : parse(value);
    if (!parsed.ok) return ok(value);
    return form.test(value) || value.includes('.')
      ? parsed
      : bad(`${quote(text)} is not in the form ${example}.`);
  };

/** DLAM 4140.2 app. A-162, note QQ. */
const price: Codec = {
  write: (value) =>
    then(parsePrice(value), (dollars) =>
      dollars.length > 10 ? `${dollars.slice(0, 8)}D` : dollars.replace('.', '').padStart(9, '0'),
    ),
  read: fixed(/^\d{8}[\dD]$/i, '000001854, for $18.54', parsePrice, (digits) =>
    parsePrice(/\d$/.test(digits) ? `${digits.slice(0, 7)}.${digits.slice(7)}` : digits),
  ),
};

/** The count of decimals, then the digits. */
function located(decimal: string, digits: number): string {
  const [whole = '', fraction = ''] = decimal.split('.');
  return `${fraction.length}${(whole.replace(/^0/, '') + fraction).padStart(digits, '0')}`;
}

/** Note QS. */
const conversionFactor: Codec = {
  write: (value) => then(parseConversionFactor(value), (factor) => located(factor, 4)),
  read: fixed(/^[0-4]\d{4}$/, '20001, for 0.01', parseConversionFactor),
};

/** Note QR. */
const quantitativeExpression: Codec = {
  write: (value) =>
    then(
      parseQuantitativeExpression(value),
      (text) => located(text.slice(0, -3), 10) + text.slice(-2),
    ),
  read: fixed(/^[0-4]\d{10}[A-Z]{2}$/i, '00000000012EA, for 12 EA', parseQuantitativeExpression),
};

/** A class and a NIIN, either of which may be blank. */
const stockNumber: Codec = {
  write: (value) =>
    /^\d{4}$/.test(value.trim())
      ? ok(value.trim())
      : then(splitStockNumber(value), ({ fsc = '    ', niin }) => fsc + niin),
  read: (text) =>
    ok(
      text
        .trim()
        .replace(/^(\d{4})?(\d\d)(\d{3})(\d{4})$/, '$1-$2-$3-$4')
        .replace(/^-(?=\d\d-)/, ''),
    ),
};

const stockNumbers: Codec = {
  write: (value) => ok(value.replace(/[\s-]/g, '')),
  read: (text) => ok(text.split(',').map((each) => must(stockNumber.read(each)))),
};

/** Vol. 6, 6.2.11.b: two blanks, then the indicator. */
const indicator: Codec = { write: (value) => ok(value.padStart(3)), read: plain.read };

/** Codes of any width, with commas between them. */
const commaList: Codec = { write: plain.write, read: (text) => ok(text.trim().split(',')) };

/** For what no other codec holds exactly, such as a list of sentences. It is given JSON text. */
export const json: Codec = {
  write: (value) => ok(value),
  read(text) {
    try {
      return ok<unknown>(JSON.parse(text));
    } catch {
      return bad(`${quote(text)} is not JSON.`);
    }
  },
};

const NAMED: Readonly<Partial<Record<CodecName, Codec>>> = {
  stockNumber,
  effectiveDate: date,
  price,
  conversionFactor,
  quantitativeExpression,
  positional,
  indicator,
};

function elementCodec({ codec, json: type, width }: Element): Codec {
  const named = codec && NAMED[codec];
  if (named) return named;
  switch (type) {
    case 'date':
      return date;
    case 'flag':
      return flag;
    case 'whole':
      return number(width ?? 1);
    case 'texts':
      return width ? codeList(width) : commaList;
    case 'number':
    case 'boolean':
    case 'object':
    case 'any':
      return json;
    case 'text':
    case 'instant':
      return plain;
  }
}

/** The codec of a field that one place, or one data group, holds. */
export function codecOf(shape: Shape): Codec {
  if (shape.kind === 'element') return elementCodec(shape);
  if (shape.kind !== 'list' || shape.of.kind !== 'element') return json;
  const { codec, json: type, width } = shape.of;
  if (codec === 'stockNumber') return stockNumbers;
  return width && type === 'text' ? codeList(width) : json;
}
