import {
  formatStockNumber,
  parseFsc,
  type StockNumber,
} from '../../../../domain/kernel/values/stock-number';
import { plainDigits } from '../../../../domain/kernel/values/written';
import { plainPartNumber } from '../../../formats/files/part-number';
import type { KeyColumns } from './key-columns';
import { isPlaceholder, likenessOf, readWrittenNumber } from './written-number';

/** What a row says of its item. One with neither a number nor a part has a `remark` that says why. */
export interface RowKey {
  readonly number?: StockNumber;
  readonly part?: { readonly partNumber: string; readonly cage?: string };
  /** What the row's owner should know about how it was read. */
  readonly remark?: string;
}

function partIn(cells: readonly string[], columns: KeyColumns): RowKey | undefined {
  const [written = '', cage = ''] = [columns.partNumber, columns.cage].map(
    (column) => column && cells[column.index],
  );
  if (isPlaceholder(written)) return undefined;
  const partNumber = plainPartNumber(written);
  if (!partNumber.ok) return { remark: partNumber.problem };
  const maker = !isPlaceholder(cage) && { cage: plainDigits(cage, 5).toUpperCase() };
  return { part: { partNumber: partNumber.value, ...maker } };
}

const SHIFTED = 'The row has more cells than headings, so its number may be from another column.';

/** `isShifted` says that a stray delimiter may have moved the row's cells into other columns. */
export function keyOfRow(
  cells: readonly string[],
  columns: KeyColumns,
  isShifted: boolean,
): RowKey {
  let found: RowKey | undefined;
  let problem: string | undefined;
  for (const { index, holdsNiins } of columns.numbers) {
    const cell = cells[index] ?? '';
    const read = readWrittenNumber(cell, holdsNiins);
    if (!read.ok) {
      if (cell.trim()) problem ??= read.problem;
      continue;
    }
    if (isShifted && index > 0 && !likenessOf(cell)) return { remark: SHIFTED };
    const { number, isDoubtful } = read.value;
    if (found?.number && found.number.niin !== number.niin) {
      const both = [found.number, number].map(formatStockNumber).join(' and ');
      return { remark: `The row names two items: ${both}.` };
    }
    found ??= isDoubtful ? { number, remark: `Read as ${formatStockNumber(number)}.` } : { number };
  }
  if (found?.number) {
    const fsc =
      columns.fsc && !found.number.fsc && parseFsc(plainDigits(cells[columns.fsc.index] ?? '', 4));
    return fsc && fsc.ok ? { ...found, number: { ...found.number, fsc: fsc.value } } : found;
  }
  if (isShifted && columns.partNumber?.index) return { remark: problem ?? SHIFTED };
  const part = partIn(cells, columns);
  return part ? { remark: problem, ...part } : { remark: problem ?? 'The row has no number.' };
}
