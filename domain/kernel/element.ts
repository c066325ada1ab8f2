import type { CodeTable } from './code-table';
import { type CalendarDate, nearest, parseDate, parseIsoDate } from './values/calendar-date';
import type { JsonObject } from './values/objects';
import {
  bad,
  listOf,
  ok,
  oneOf,
  type Parsed,
  type Parser,
  quote,
  wholeNumber,
} from './values/parsed';

/**
 * How a value is written in JSON. A `flag` is true or absent, and a `boolean` may also be false.
 * `texts` is a list of text, `object` has any members, and `any` is whatever was given.
 */
export type JsonType =
  | 'text'
  | 'date'
  | 'instant'
  | 'whole'
  | 'number'
  | 'flag'
  | 'boolean'
  | 'texts'
  | 'object'
  | 'any';

/** How cards and spreadsheets write a value, where that does not follow from its JSON type. */
export type CodecName =
  | 'stockNumber'
  | 'niin'
  | 'supplyClass'
  | 'partNumber'
  | 'effectiveDate'
  | 'pastDate'
  | 'price'
  | 'conversionFactor'
  | 'quantitativeExpression'
  | 'unit'
  | 'positional'
  | 'codeOrBlank'
  | 'indicator';

/** One piece of data, described once. Readers, schemas, forms, templates and cards draw on it. */
export interface Element<Value = unknown> {
  readonly kind: 'element';
  /** As a sentence would say it, such as `unit price`. */
  readonly name: string;
  /** The manuals' Data Record Number. */
  readonly drn?: string;
  /** What a caller should know besides the name, in whole sentences. */
  readonly description?: string;
  readonly example: string;
  readonly json: JsonType;
  /** Checks the format alone. `today` gives a date such as `27060` its century. */
  readonly parse: (text: string, today?: CalendarDate) => Parsed<Value>;
  /** Every value that it can have, where the parser takes no other. */
  readonly choices?: readonly string[];
  /** The choices bind only an input. A record may have another value, which an extract brought. */
  readonly othersOnRecord?: true;
  /** What its codes mean. The parser does not check them, since an imported table may add more. */
  readonly table?: CodeTable;
  /** The least and the most that a number may be. */
  readonly range?: readonly [least: number, most: number];
  /** The most characters that a text may have. */
  readonly longest?: number;
  /** The published schema that describes the value in full. See `standIn`. */
  readonly standsFor?: string;
  /** For each code, the fields beside this one that go with it. */
  readonly takes?: ReadonlyMap<string, readonly string[]>;
  /** Its key in the dictionary, where that is not its field's name. */
  readonly entry?: string;

  readonly codec?: CodecName;
  /** How many characters it has, or each code of a list has. Files restore leading zeros by it. */
  readonly width?: number;
  /** Our own code for it on cards, in place of a DRN. With neither, cards derive a code. */
  readonly cardCode?: string;
  /** The code that release 0.1.0 gave it on cards, in place of its DRN. It is still read. */
  readonly formerCardCode?: string;
  /** Further DRNs that the manuals have for it. Cards may give them, and we write none. */
  readonly otherDrns?: readonly string[];
  /** The heading of its column in a spreadsheet, where that is not its field's name. */
  readonly column?: string;
  /** People's headings for that column. With this list, even an empty one, its name is one too. */
  readonly headings?: readonly string[];
}

/** What may be said of any element, besides its name, example and parser. */
export type Details = Partial<Omit<Element, 'kind' | 'name' | 'parse'>>;

export const element = <Value>(
  name: string,
  example: string,
  parse: Element<Value>['parse'],
  details?: Details,
): Element<Value> => ({ kind: 'element', name, example, parse, json: 'text', ...details });

/** Any text. It suits what the system writes and no input gives. */
export const text = (name: string, example: string, details?: Details): Element<string> =>
  element(name, example, (given) => ok(given), details);

export const choice = <const Value extends string>(
  name: string,
  choices: readonly Value[],
  details?: Details,
): Element<Value> => element(name, choices[0] ?? '', oneOf(choices), { choices, ...details });

export const date = (name: string, example: string, details?: Details): Element<CalendarDate> =>
  element(
    name,
    example,
    (given, today) => (today ? parseDate(given, nearest(today)) : parseIsoDate(given)),
    {
      json: 'date',
      ...details,
    },
  );

export const whole = (
  name: string,
  example: number,
  [least, most]: readonly [least: number, most: number] = [0, Number.MAX_SAFE_INTEGER],
  details?: Details,
): Element<number> =>
  element(name, String(example), wholeNumber(least, most), {
    json: 'whole',
    range: [least, most],
    ...details,
  });

/** It is `true` or absent, and never `false`. */
export const flag = (name: string, description: string, details?: Details): Element<true> =>
  element<true>(
    name,
    'true',
    (given) => (given === 'true' ? ok(true) : bad(`${quote(given)} is not true.`)),
    {
      json: 'flag',
      description,
      ...details,
    },
  );

/** A list of codes. An input may also give it as text, with commas between them. */
export const codeList = <Value extends string>(
  name: string,
  example: string,
  parse: Parser<Value>,
  details?: Details,
): Element<readonly Value[]> =>
  element(name, example, listOf(parse), { json: 'texts', ...details });

export const anyValue = (name: string, example: string, details?: Details): Element =>
  text(name, example, { json: 'any', ...details });

/** For what only the system writes, and which has no form as text. */
const written = <Value>(name: string, example: string, details: Details): Element<Value> =>
  element<Value>(name, example, () => bad(`No input gives the ${name}.`), details);

export const instant = (name: string, details?: Details): Element<string> =>
  text(name, '2027-01-05T14:30:00.000Z', { json: 'instant', ...details });

export const yesOrNo = (name: string, description: string): Element<boolean> =>
  written(name, 'true', { json: 'boolean', description });

/** A number that may be negative, or have a fraction. */
export const anyNumber = (name: string, example: number): Element<number> =>
  written(name, String(example), { json: 'number' });

/** A JSON object whose members are not described. */
export const anyObject = <Value = JsonObject>(
  name: string,
  details?: Details,
): Element<NoInfer<Value>> => written(name, '{}', { json: 'object', ...details });

/**
 * Stands in for the shape with this title, where that shape cannot be imported: it belongs to a
 * higher layer, or it is the very shape that is being described.
 */
export const standIn = <Value>(title: string): Element<Value> =>
  written(title, '{}', { json: 'object', standsFor: title });
