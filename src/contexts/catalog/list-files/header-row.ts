import type { CsvRow } from '../../../formats/files/csv-rows';
import { TOP_LINES } from '../../../formats/files/table';
import { namesItems, senseOf } from './headings';
import { isPlaceholder, likenessOf } from './written-number';

const filled = ({ cells }: CsvRow): string[] => cells.map((cell) => cell.trim()).filter(Boolean);

export const hasFullNumber = ({ cells }: CsvRow): boolean =>
  cells.some((cell) => likenessOf(cell) === 'full');

/** A year may be part of a heading. More digits than that make a local number or the like. */
const isValue = (cell: string): boolean =>
  isPlaceholder(cell) || !/[\p{L}#]/u.test(cell) || cell.replace(/\D/g, '').length > 4;

interface Clues {
  /** Whether a cell is a heading that the user has named. */
  readonly isNamed: (cell: string) => boolean;
  readonly isKnownPart: (cell: string) => boolean;
}

/**
 * The row of headings, under any titles. It is one that plainly names the key, or else one that has
 * only words and stands above the first item. A list may have none.
 */
export function findHeader(sample: readonly CsvRow[], clues: Clues): CsvRow | undefined {
  const top = sample.slice(0, TOP_LINES);
  const widths = sample.map((row) => filled(row).length).sort((a, b) => a - b);
  const usualWidth = widths[widths.length >> 1] ?? 0;
  const firstItem = top.findIndex(({ cells }) =>
    cells.some((cell) => likenessOf(cell) ?? clues.isKnownPart(cell)),
  );
  // The word NSN is no heading where it is also a value of the items below, as a kind of number.
  const isKind = (cell: string, column: number, at: number): boolean =>
    top.slice(at + 1).some((row) => row.cells[column] === cell && hasFullNumber(row));
  const ranked = top.flatMap((row, at) => {
    const cells = filled(row);
    const senses = row.cells
      .map((cell) => senseOf(cell.trim()))
      .filter((sense, column) => namesItems(sense) && !isKind(row.cells[column] ?? '', column, at));
    const isPlain = senses.some((sense) => sense?.isPlain) || cells.some(clues.isNamed);
    const isAbove = firstItem < 0 ? at === 0 || senses.length > 0 : at < firstItem;
    const mayBe = isPlain || (isAbove && (senses.length > 0 || !cells.some(isValue)));
    if (!mayBe || hasFullNumber(row)) return [];
    const isWide = cells.length * 2 > usualWidth;
    // A header may be repeated on each page, so the first counts. Titles come first, so the last does.
    const rank = [+isWide, +isPlain, senses.length, cells.length, isPlain ? -at : at];
    return [{ row, rank }];
  });
  const byRank = (a: readonly number[], b: readonly number[]): number =>
    b.map((each, index) => each - (a[index] ?? 0)).find(Boolean) ?? 0;
  return ranked.sort((a, b) => byRank(a.rank, b.rank))[0]?.row;
}
