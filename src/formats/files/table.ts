// A text as rows and columns, for extracts and for transactions alike.
import { dependsOnColumn, styleShownBy } from '../../../domain/kernel/values/written';
import { cellsOf, type CsvRow, csvRows, DELIMITERS, type Dialect, unguarded } from './csv-rows';
import { type DateStyle, firstShownBy } from './date-order';
import type { Part } from './parts';
import type { TextLine } from './text-line';
import { textLines } from './text-lines';

export interface Table extends Part, Dialect {
  readonly header: readonly string[];
  /** The line on which its rows start. */
  readonly firstLine: number;
}

export interface TableRow extends CsvRow {
  /** The column of the row's problem, if it lies in one. */
  readonly column?: string;
  readonly styleOf: (column: number) => DateStyle;
}

/** A line from the top of a text, as one dialect would part it. */
export interface Candidate extends TextLine, Dialect {
  readonly cells: readonly string[];
}

/** How many lines are looked at to know a text. A title may take all but one. */
export const TOP_LINES = 30;
const LONGEST_HEADER = 100_000;

/** Columns are known by their letters and digits, in any case and spacing. */
export const columnKey = (name: string): string => name.toUpperCase().replace(/[^A-Z0-9]/g, '');

/** The top lines as each delimiter would part them. */
export const candidatesIn = (lines: readonly TextLine[]): Candidate[][] =>
  DELIMITERS.map((delimiter) =>
    lines.map(({ number, text }) => {
      const dialect = { delimiter, isPadded: text.includes(`${delimiter} `) };
      const cells = cellsOf(text.slice(0, LONGEST_HEADER), dialect) ?? [];
      return { number, text, ...dialect, cells: cells.map((cell) => cell.trim()) };
    }),
  );

export const tableUnder = (
  part: Part,
  { cells, number, delimiter, isPadded }: Candidate,
): Table => ({
  ...part,
  delimiter,
  isPadded,
  header: cells,
  firstLine: number + 1,
});

function rawRows(table: Table): AsyncIterable<CsvRow> {
  async function* dataLines(): AsyncIterable<TextLine> {
    for await (const line of textLines(table)) if (line.number >= table.firstLine) yield line;
  }
  return csvRows(dataLines(), table, table.header.length);
}

async function surveyColumns(table: Table): Promise<DateStyle[]> {
  const styles = table.header.map((): DateStyle => ({ decimalComma: table.delimiter === ';' }));
  for await (const { cells } of rawRows({ ...table, onRead: undefined })) {
    for (const [column, style] of styles.entries()) {
      const cell = cells[column] ?? '';
      const shown = styleShownBy(cell) ?? firstShownBy(cell);
      if (shown) styles[column] = { ...style, ...shown };
    }
  }
  return styles;
}

/** A row of another width has lost or gained a cell, and its values may be in the wrong columns. */
function flawOf(cells: readonly string[], table: Table): Pick<TableRow, 'problem' | 'column'> {
  const width = table.header.findLastIndex(Boolean) + 1;
  // An editor that trims trailing blanks takes trailing tabs with them.
  const isShort = cells.length < width && table.delimiter !== '\t';
  if (isShort || cells.slice(width).some((cell) => cell.trim()))
    return { problem: `The row has ${cells.length} cells, and the file has ${width} columns.` };
  const damaged = cells.findIndex((cell) => cell.includes('\0'));
  return damaged < 0
    ? {}
    : { problem: 'The cell holds a NUL character.', column: table.header[damaged] };
}

/** Streams the rows. The file is read once more only if a value needs its whole column to be seen. */
export async function* tableRows(table: Table): AsyncIterable<TableRow> {
  let styles: DateStyle[] | undefined;
  const styleOf = (column: number): DateStyle => styles?.[column] ?? {};
  const headerKeys = table.header.map(columnKey);
  // Files that were joined end to end repeat their header.
  const isHeader = (cells: readonly string[]): boolean =>
    headerKeys.every((key, column) => key === columnKey(cells[column] ?? ''));
  for await (const row of rawRows(table)) {
    if (isHeader(row.cells)) continue;
    const cells = row.cells.map(unguarded);
    if (!styles && cells.some(dependsOnColumn)) styles = await surveyColumns(table);
    yield { ...flawOf(cells, table), ...row, cells, styleOf };
  }
}
