// The special price change record: DoD 4100.39-M vol. 6, 6.9.2.a(2).
import { must } from '../../kernel/values/parsed';
import { isZero, parsePrice, type Price } from '../../kernel/values/price';
import { parseStockNumber, type StockNumber } from '../../kernel/values/stock-number';

export const RECORD_LENGTH = 37;

export interface SurchargeRecord {
  /** Its 37 positions as they came, or more if it is too long. */
  readonly text: string;
  readonly submitter: string;
  readonly moe: string;
  /** Empty when blank. */
  readonly mac: string;
  /** Absent, like the price, when it cannot be read. */
  readonly nsn?: StockNumber;
  readonly price?: Price;
}

/** Nine digits with two of cents, or eight of dollars and a D (app. A-162, note QQ). */
function readPrice(field: string): Price | undefined {
  if (!/^\d{8}[\dD]$/.test(field)) return undefined;
  const price = must(
    parsePrice(
      field.endsWith('D') ? `${field.slice(0, 8)}.00` : `${field.slice(0, 7)}.${field.slice(7)}`,
    ),
  );
  return isZero(price) ? undefined : price;
}

export function readSurchargeRecord(given: string): SurchargeRecord {
  const text = given.padEnd(RECORD_LENGTH);
  const at = (from: number, to: number): string => text.slice(from - 1, to).toUpperCase();
  const nsn = parseStockNumber(at(7, 19));
  return {
    text,
    submitter: at(1, 2),
    moe: at(3, 4),
    mac: at(5, 6).trim(),
    nsn: nsn.ok && nsn.value.fsc ? nsn.value : undefined,
    // In a record that is too long, a stray character may have shifted the price's digits.
    price: text.length > RECORD_LENGTH ? undefined : readPrice(at(20, 28)),
  };
}
