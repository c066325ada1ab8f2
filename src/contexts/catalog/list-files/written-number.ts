// Stock numbers as people write them in their own lists.
import { bad, type Parsed, quote } from '../../../../domain/kernel/values/parsed';
import { parseStockNumber, type StockNumber } from '../../../../domain/kernel/values/stock-number';

const PLACEHOLDER =
  /^(nan|#?n\/?a|n\.a\.|<na>|none|null|nil|tb[ad]|unk(nown)?|local|pending|no nsn|nsl|#[a-z/0]+[!?]|[-x?.*_ ]*|[-0 .]+|9999[- ]?99[- ]?999[- ]?9999)$/i;

/** An empty cell, or what people and programs put in one to say that they have no value. */
export const isPlaceholder = (cell: string): boolean => PLACEHOLDER.test(cell.trim());

const MARK = String.raw`[\s._/\u2010-\u2015\u2212-]`;
const GROUPED = new RegExp(
  String.raw`^(?:(\d{4})${MARK}{1,3})?(\d\d?)${MARK}{1,3}(\d{1,3})${MARK}{1,3}(\d{1,4})$`,
);
const WHOLE_NSN = String.raw`(\d{4})${MARK}{0,3}(\d\d)${MARK}{0,3}(\d{3})${MARK}{0,3}(\d{4})`;
const NSN_ALONE = new RegExp(`^${WHOLE_NSN}$`);
const NSNS_IN_TEXT = new RegExp(String.raw`(?<!\d)${WHOLE_NSN}(?!\d)`, 'g');
const NIIN_ALONE = new RegExp(String.raw`^\d\d${MARK}\d{3}${MARK}\d{4}$`);
const CLASS_AND_SHORT_NIIN = new RegExp(String.raw`^(\d{4})${MARK}{1,3}(\d{5,8})$`);

/** Undoes what spreadsheets do to a number, and drops a label such as `NSN:`. */
const bare = (cell: string): string =>
  cell
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/^[\s'"]*((NSN|NIIN)[\s:#.-]*)?|[\s'",;]+$/gi, '')
    .replace(/^(\d)[.,](\d+)E\+?(\d\d?)$/i, (whole, first: string, rest: string, power: string) =>
      rest.length === Number(power) ? first + rest : whole,
    )
    .replace(/^(\d+|\d{1,3}(,\d{3})+)(\.0+)?$/, (_, digits: string) => digits.replaceAll(',', ''));

export interface WrittenNumber {
  readonly number: StockNumber;
  /** Set where the cell could have meant something else. */
  readonly isDoubtful?: true;
}

function parsed(digits: string, isDoubtful = false): Parsed<WrittenNumber> {
  const read = parseStockNumber(digits);
  if (!read.ok) return read;
  return { ok: true, value: { number: read.value, ...(isDoubtful && { isDoubtful }) } };
}

/** A NIIN has up to four leading zeros in practice. Fewer digits than this are a class or a count. */
const FEWEST_DIGITS = 5;
const SURE_DIGITS = 7;
const PLAINLY_WRITTEN = /^\d{4}-?\d\d-?\d{3}-?\d{4}$|^\d{9}$/;

/** In a column that is known to hold NIINs, any short number is one that has lost its zeros. */
export function readWrittenNumber(cell: string, holdsNiins = false): Parsed<WrittenNumber> {
  if (cell.length > 1_000) return bad(`${quote(cell)} is no stock number.`);
  if (isPlaceholder(cell))
    return bad(cell.trim() ? `${quote(cell)} stands for no number.` : 'The cell is empty.');
  if (PLAINLY_WRITTEN.test(cell)) return parsed(cell);
  const text = bare(cell);
  if (/^\d{1,8}$/.test(text) && (holdsNiins || text.length >= FEWEST_DIGITS))
    return parsed(text.padStart(9, '0'), !holdsNiins && text.length < SURE_DIGITS);

  const [, fsc = '', country, middle = '', last = ''] = GROUPED.exec(text) ?? [];
  // Without its class, a number that is short of digits could be a date, such as 1-15-2027.
  if (country && (fsc || NIIN_ALONE.test(text))) {
    // Where one part has kept its zeros, a short one has lost a digit to a typing mistake.
    if (middle.length + last.length < 7 && [country, middle, last].some((part) => /^0./.test(part)))
      return bad(`${quote(cell)} lacks a digit: an NSN has 13 digits, and a NIIN has 9.`);
    const niin = country.padStart(2, '0') + middle.padStart(3, '0') + last.padStart(4, '0');
    return parsed(fsc + niin, niin !== country + middle + last);
  }
  const [, ownClass = '', shortNiin] = CLASS_AND_SHORT_NIIN.exec(text) ?? [];
  if (shortNiin) return parsed(ownClass + shortNiin.padStart(9, '0'), true);

  const inText = new Set([...text.matchAll(NSNS_IN_TEXT)].map((found) => found.slice(1).join('')));
  const [only, another] = inText;
  if (another) return bad(`${quote(cell)} holds several NSNs. Give each a row of its own.`);
  if (only) return parsed(only, !NSN_ALONE.test(text));
  const isLocal = /\p{L}/u.test(text) && !/^\d([.,]\d+)?E\+?\d\d?$/i.test(text);
  return isLocal
    ? bad(`${quote(cell)} has letters, so it is no national stock number.`)
    : parsed(text);
}

/**
 * How much a cell, by itself, looks like a stock number. `full` is an NSN or a NIIN with its dashes,
 * `digits` a number of a NIIN's size, and `in text` an NSN among other words.
 */
export type Likeness = 'full' | 'digits' | 'in text';

const COMPACT_DATE = /^(19|20)\d\d((0[1-9]|1[0-2])([0-2]\d|3[01])|[0-3]\d\d)$/;
/** Line numbers may be padded with zeros, so the value counts as well as the length. */
const LEAST_VALUE = 100_000;

export function likenessOf(cell: string): Likeness | undefined {
  if (!readWrittenNumber(cell).ok) return undefined;
  const text = bare(cell);
  if (/^\d{1,9}$/.test(text)) {
    const isOfSize = text.length >= SURE_DIGITS && Number(text) >= LEAST_VALUE;
    return isOfSize && !COMPACT_DATE.test(text) ? 'digits' : undefined;
  }
  if (NSN_ALONE.test(text) || GROUPED.test(text)) return 'full';
  return text.match(NSNS_IN_TEXT) ? 'in text' : undefined;
}
