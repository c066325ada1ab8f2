// What a flag such as --nsn takes: stock numbers with commas between them, or a file of them.
import { existsSync } from 'node:fs';
import { listOf, type Parser } from '../../../../domain/kernel/values/parsed';
import type { StockNumber } from '../../../../domain/kernel/values/stock-number';
import type { ListRow } from './list-sheet';
import { likenessOf, readWrittenNumber } from './written-number';

export const parseStockNumbers: Parser<StockNumber[]> = listOf((text) => {
  const read = readWrittenNumber(text, true);
  return read.ok ? { ok: true, value: read.value.number } : read;
});

export const isTypedOut = (listOrPath: string): boolean =>
  /^[\d\s,-]{2,}$/.test(listOrPath) && !existsSync(listOrPath);

/** A file with no headings may have several numbers on a line. These are the ones besides the key. */
export function furtherNumbers({ sheet, cells, key }: ListRow): StockNumber[] {
  if (sheet.hasHeader || cells.length < 2) return [];
  return cells.flatMap((cell) => {
    const isWhole = likenessOf(cell) === 'full' || /^0\d{8}$/.test(cell.trim());
    const read = isWhole && readWrittenNumber(cell);
    return read && read.ok && read.value.number.niin !== key.number?.niin ? read.value.number : [];
  });
}

export const placeOf = ({ sheet, line }: ListRow): string =>
  sheet.name ? `${sheet.name}, line ${line}` : `line ${line}`;
