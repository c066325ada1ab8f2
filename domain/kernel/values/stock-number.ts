import { bad, type Branded, ok, type Parsed, quote } from './parsed';

/** National Item Identification Number: nine digits, which an item keeps for life. */
export type Niin = Branded<'Niin'>;
/** Federal Supply Class: four digits, the first two of which are its group. */
export type Fsc = Branded<'Fsc'>;
/** National Stock Number: the class and the NIIN, as `5305-01-900-0001`. */
export type Nsn = Branded<'Nsn'>;

/** How a sender names an item: by NSN, or by NIIN alone. */
export interface StockNumber {
  readonly niin: Niin;
  readonly fsc?: Fsc;
}

// prettier-ignore
const GROUP_RANGES: readonly (readonly [number, number])[] = [
  [10, 20], [22, 26], [28, 32], [34, 49], [51, 56], [58, 63], [65, 81], [83, 85], [87, 89],
  [91, 91], [93, 96], [99, 99],
];

export const groupOf = (fsc: Fsc): string => fsc.slice(0, 2);

export function parseFsc(text: string): Parsed<Fsc> {
  const value = text.trim();
  if (!/^\d{4}$/.test(value)) return bad(`${quote(text)} is not a four-digit supply class.`);
  const group = Number(value.slice(0, 2));
  return GROUP_RANGES.some(([from, to]) => group >= from && group <= to)
    ? ok(value as Fsc)
    : bad(`Class ${value} is in no supply group: there is no group ${value.slice(0, 2)}.`);
}

const digitsOf = (text: string): string => text.replace(/[\s\u2010-\u2015-]/g, '');

const SCIENTIFIC = /^\d([.,]\d+)?E\+?\d\d?$/i;
const lostDigits = (text: string): Parsed<never> =>
  bad(`${quote(text)} has lost digits in a spreadsheet. Format the column as text.`);

/** DLAM 4140.2 app. E-424 P, part II, 2 (code O7). */
export function parseNiin(text: string): Parsed<Niin> {
  const value = digitsOf(text);
  if (SCIENTIFIC.test(value)) return lostDigits(text);
  if (!/^\d{9}$/.test(value)) return bad(`${quote(text)} is not a NIIN, which has nine digits.`);
  if (value.startsWith('10'))
    return bad(`NIIN ${value} starts with 10, which is no country's code.`);
  if (value.endsWith('0000000')) return bad(`The last seven digits of NIIN ${value} are all zero.`);
  return ok(value as Niin);
}

/** The class and the NIIN as they were written, so that each can have its own edit. */
export function splitStockNumber(text: string): Parsed<{ fsc?: string; niin: string }> {
  const value = digitsOf(text);
  if (SCIENTIFIC.test(value)) return lostDigits(text);
  if (value.length === 13) return ok({ fsc: value.slice(0, 4), niin: value.slice(4) });
  if (value.length === 9) return ok({ niin: value });
  return bad(`${quote(text)} is not a stock number: an NSN has 13 digits, and a NIIN has 9.`);
}

export function parseStockNumber(text: string): Parsed<StockNumber> {
  const parts = splitStockNumber(text);
  if (!parts.ok) return parts;
  const niin = parseNiin(parts.value.niin);
  if (!niin.ok) return niin;
  if (parts.value.fsc === undefined) return ok({ niin: niin.value });
  const fsc = parseFsc(parts.value.fsc);
  return fsc.ok ? ok({ fsc: fsc.value, niin: niin.value }) : fsc;
}

export function parseNsn(text: string): Parsed<Nsn> {
  const parsed = parseStockNumber(text);
  if (!parsed.ok) return parsed;
  return parsed.value.fsc
    ? ok(formatStockNumber(parsed.value) as Nsn)
    : bad(`${quote(text)} lacks its supply class. Give all 13 digits.`);
}

export function formatStockNumber({ fsc, niin }: StockNumber): string {
  const dashed = `${niin.slice(0, 2)}-${niin.slice(2, 5)}-${niin.slice(5)}`;
  return fsc ? `${fsc}-${dashed}` : dashed;
}

/** The NIIN of a stock number that `formatStockNumber` wrote. */
export const niinOf = (formatted: string): Niin => digitsOf(formatted).slice(-9) as Niin;
