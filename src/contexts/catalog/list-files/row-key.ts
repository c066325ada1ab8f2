import {
  formatStockNumber,
  parseFsc,
  type StockNumber,
} from '../../../../domain/kernel/values/stock-number';
import { plainDigits } from '../../../../domain/kernel/values/written';
import { plainPartNumber } from '../../../formats/files/part-number';
import type { KeyColumns, SampledColumn } from './key-columns';
import { isPlaceholder, likenessOf, readWrittenNumber } from './written-number';

/** What a row says of its item. One with neither a number nor a part has a `remark` that says why. */
export interface RowKey {
  readonly number?: StockNumber;
  /** Beside a number, it is only a check on that. */
  readonly part?: { readonly partNumber: string; readonly cage?: string };
  /** What a part's cell may mean, where that is not plain. The first that the catalog has counts. */
  readonly readings?: readonly RowKey[];
  /** What the row's owner should know about how it was read. */
  readonly remark?: string;
}

const CAGE_FIRST = /^\(?([A-Z\d]{5})(?:\)\s*|\s*[/:]\s*|\s+)(\S.*)$/i;
const CAGE_LAST = /^(.*\S)\s*\(([A-Z\d]{5})\)$/i;

function readingsOf(part: NonNullable<RowKey['part']>): RowKey[] | undefined {
  const text = part.partNumber;
  // Punctuation does not count in a part number, so a spreadsheet's 1234.0 would find 12340.
  if (/^\d+\.0+$/.test(text))
    return [{ part: { ...part, partNumber: plainDigits(text, 0) } }, { part }];
  const read = likenessOf(text) === 'full' && readWrittenNumber(text);
  if (read && read.ok)
    return [
      { part },
      { number: read.value.number, remark: 'The part number is read as a stock number.' },
    ];
  const [cage, partNumber] =
    CAGE_FIRST.exec(text)?.slice(1) ?? CAGE_LAST.exec(text)?.slice(1).reverse() ?? [];
  if (part.cage || !cage || !partNumber) return undefined;
  return [{ part }, { part: { partNumber, cage: cage.toUpperCase() } }];
}

/** Under a heading that says part numbers, only a whole stock number is taken for one. */
const isPartIn = (column: SampledColumn, cell: string): boolean =>
  column.is('partNumber') && likenessOf(cell) !== 'full' && !/^0\d{8}$/.test(cell.trim());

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
  for (const column of columns.numbers) {
    const { index, holdsNiins } = column;
    const cell = cells[index] ?? '';
    if (isPartIn(column, cell)) continue;
    const read = readWrittenNumber(cell, holdsNiins);
    if (!read.ok) {
      if (cell.trim() && (column !== columns.partNumber || isPlaceholder(cell)))
        problem ??= read.problem;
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
    const key = fsc && fsc.ok ? { ...found, number: { ...found.number, fsc: fsc.value } } : found;
    const part = columns.partNumber && !isShifted && partIn(cells, columns)?.part;
    return part && likenessOf(part.partNumber) !== 'full' ? { ...key, part } : key;
  }
  if (isShifted && columns.partNumber?.index) return { remark: problem ?? SHIFTED };
  const part = partIn(cells, columns);
  if (!part) return { remark: problem ?? 'The row has no number.' };
  return { remark: problem, ...part, readings: part.part && readingsOf(part.part) };
}
