// A sheet may hold further tables under its first, as a property book has one for each room.
import type { CsvRow } from '../../../formats/files/csv-rows';
import { namesItems, senseOf } from './headings';
import type { KeyColumns } from './key-columns';
import { isPlaceholder } from './written-number';

const plain = (cells: readonly string[]): string[] =>
  cells.map((cell) => cell.trim().toUpperCase());

/** Follows the headers of one sheet, so that no row is read by the columns of another table. */
export class LaterTables {
  /** Why the present table's rows cannot be read, if they cannot. */
  problem?: string;
  /** Where the present table has each column of the first, if it has them in another order. */
  private order?: readonly number[];
  private readonly headings: readonly string[];

  constructor(
    header: CsvRow | undefined,
    private readonly keys: KeyColumns,
  ) {
    this.headings = plain(header?.cells ?? []);
  }

  /** Takes each row in turn. It gives the row in the first table's order, or nothing for its headings. */
  next(row: CsvRow): CsvRow | undefined {
    if (this.isHeader(row.cells)) return this.begin(row) ? undefined : row;
    const { cells } = row;
    const moved = this.order?.map((index) => cells[index] ?? '');
    return moved ? { ...row, cells: [...moved, ...cells.slice(moved.length)] } : row;
  }

  private isHeader(cells: readonly string[]): boolean {
    if (
      this.headings.length === 0 ||
      cells.some((cell) => /\d{3}/.test(cell) && !this.isHeading(cell))
    )
      return false;
    const filled = cells.filter((cell) => cell.trim());
    const known = filled.filter((cell) => this.isHeading(cell)).length;
    // A row of data may have the word NSN too, in a column that says what kind of number it gives.
    const isOnlyWords =
      filled.length > 1 &&
      !cells.some((cell) => /\d/.test(cell) || (cell.trim() && isPlaceholder(cell)));
    const isFull = filled.length >= this.headings.filter(Boolean).length;
    if (isFull && known === filled.length) return true;
    return (
      (known > 1 || (isOnlyWords && isFull)) &&
      filled.map(senseOf).some((sense) => namesItems(sense) && sense?.isPlain)
    );
  }

  private isHeading(cell: string): boolean {
    return this.headings.includes(cell.trim().toUpperCase());
  }

  /** Gives whether the table has just the headings of the first. */
  private begin({ cells, line }: CsvRow): boolean {
    const left: (string | undefined)[] = plain(this.headings.map((_, index) => cells[index] ?? ''));
    const order = this.headings.map((heading) => {
      const index = left.indexOf(heading);
      if (index >= 0) left[index] = undefined;
      return index;
    });
    const isSame = !order.includes(-1);
    const { numbers, partNumber } = this.keys;
    const isKeyInPlace = (numbers[0] ? numbers : [partNumber]).every((column) => {
      const role = column && senseOf(cells[column.index] ?? '')?.role;
      return numbers[0] ? role === 'nsn' || role === 'niin' : role === 'partNumber';
    });
    this.order = isSame && order.some((index, at) => index !== at) ? order : undefined;
    this.problem =
      isSame || isKeyInPlace
        ? undefined
        : `Line ${line} starts a table with other columns. Give it a sheet or a file of its own.`;
    return isSame;
  }
}
