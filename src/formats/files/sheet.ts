// A sheet is kept as cells, and can be read as lines of CSV, so whatever takes a text takes a sheet too.
import { FlisError } from '../../platform/errors';
import { LIMITS } from './limits';

/** Its cells are kept as one text, which takes a third of the memory. */
export class SheetRow {
  readonly width: number;
  private readonly json: string;

  constructor(
    /** Counts from 1, as the spreadsheet shows it. */
    readonly number: number,
    cells: readonly string[],
  ) {
    this.width = cells.length;
    // Decoding makes one flat text, where JSON.stringify leaves a chain of pieces.
    this.json = Buffer.from(JSON.stringify(cells)).toString();
  }

  /** Up to the last that has a value. */
  get cells(): readonly string[] {
    return JSON.parse(this.json) as string[];
  }
}

export interface Sheet {
  readonly name: string;
  /** Those that are not empty. */
  readonly rows: readonly SheetRow[];
  readonly width: number;
  /** On the first sheet: what was passed over in its workbook. */
  readonly notes?: readonly string[];
}

export const tooManyColumns = (name: string): FlisError =>
  new FlisError(
    'too-large',
    `${name} has more than ${LIMITS.columns.toLocaleString('en-US')} columns, which is the limit.`,
  );

export const tooManyCells = (name: string): FlisError =>
  new FlisError(
    'too-large',
    `${name} has more than ${LIMITS.workbookCells.toLocaleString('en-US')} cells, which is the limit for a workbook. Save it as CSV.`,
  );

/** Gathers the sheets of one file, within the limits. */
export class SheetBuilder {
  private cellCount = 0;

  constructor(private readonly file: string) {}

  /** `cells` may have holes. Gives nothing for a row with no value. */
  row(number: number, cells: readonly (string | undefined)[]): SheetRow | undefined {
    const width = cells.findLastIndex(Boolean) + 1;
    if (width > LIMITS.columns) throw tooManyColumns(this.file);
    this.cellCount += width;
    if (this.cellCount > LIMITS.workbookCells) throw tooManyCells(this.file);
    return width === 0
      ? undefined
      : new SheetRow(
          number,
          Array.from({ length: width }, (_, index) => cells[index] ?? ''),
        );
  }

  sheet(name: string, rows: readonly SheetRow[]): Sheet {
    return { name, rows, width: rows.reduce((most, { width }) => Math.max(most, width), 0) };
  }
}

export const filledOut = (cells: readonly string[], width: number): readonly string[] =>
  cells.length >= width ? cells : [...cells, ...Array<string>(width - cells.length).fill('')];
