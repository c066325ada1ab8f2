import { bad, type Branded, ok, type Parsed, quote } from './parsed';

/** Dollars with exactly two decimals, such as `13.10`. Never a float. */
export type Price = Branded<'Price'>;

export const isZero = (price: Price): boolean => price === '0.00';

/**
 * DLAM 4140.2 app. A-162, note QQ: a price has nine positions. From ten million dollars up the
 * last one is a D, which leaves eight digits of dollars and no cents.
 */
export function parsePrice(text: string): Parsed<Price> {
  const value = text
    .trim()
    .toUpperCase()
    .replace(/^\$\s*/, '');
  if (/^[1-9]\d{7}D$/.test(value)) return ok(`${value.slice(0, 8)}.00` as Price);
  if (/^0{9}$/.test(value)) return ok('0.00' as Price);
  if (/^0\d{8}$/.test(value)) {
    const asCents = `${Number(value.slice(0, 7))}.${value.slice(7)}`;
    return bad(
      `${quote(text)} could mean ${asCents} or ${Number(value)}.00. Add the decimal point.`,
    );
  }
  const parts = /^(?=.*\d)(\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d*))?$/.exec(value);
  if (!parts) return bad(`${quote(text)} is not a price. Give dollars and cents, as in 13.10.`);

  const dollars = (parts[1] ?? '').replace(/,/g, '').replace(/^0+/, '') || '0';
  const cents = (parts[2] ?? '').padEnd(2, '0');
  if (/[^0]/.test(cents.slice(2)))
    return bad(`${quote(text)} has part of a cent. Give two decimals.`);
  if (dollars.length > 8) return bad(`${quote(text)} is above the highest price, 99999999.00.`);
  if (dollars.length === 8 && !cents.startsWith('00')) {
    return bad(
      `A price of ten million dollars or more has no cents. Round ${quote(text)} to dollars.`,
    );
  }
  return ok(`${dollars}.${cents.slice(0, 2)}` as Price);
}
