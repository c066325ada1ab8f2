// A text as rows and columns, for extracts and for transactions alike.
import { dependsOnColumn, styleShownBy } from '../../../domain/kernel/values/written';
import { cellsOf, type CsvRow, csvRows, DELIMITERS, type Dialect, unguarded } from './csv-rows';
import { type DateStyle, firstShownBy } from './date-order';
import { LIMITS } from './limits';
import type { Part } from './parts';
import { filledOut, type Sheet, tooManyColumns } from './sheet';
import type { TextLine } from './text-line';
import { firstLines, textLines } from './text-lines';

export interface Table extends Part, Dialect {
  readonly header: readonly string[];
  /** The line on which its rows start. */
  readonly firstLine: number;
}

export interface TableRow extends CsvRow {
  /** The column of the row's problem, if it lies in one. */
  readonly column?: string;
  /** It has more cells than the header and some other row. Those are empty, but its values may have shifted. */
  readonly isOverlong?: boolean;
  readonly styleOf: (column: number) => DateStyle;
}

/** A line from the top of a text, as one dialect would part it. */
export interface Candidate extends TextLine, Dialect {
  /** Later than its `number` where a heading has a line break. */
  readonly lastLine: number;
  readonly cells: readonly string[];
}

/** How many lines are looked at to know a text. A title may take all but one. */
export const TOP_LINES = 100;
const LONGEST_HEADER = 100_000;

/** Columns are known by their letters and digits, in any case and spacing. */
export const columnKey = (name: string): string => name.toUpperCase().replace(/[^A-Z0-9]/g, '');

const MOST_LINES_IN_A_HEADER = 20;

function candidateAt(lines: readonly TextLine[], delimiter: string): Candidate[] {
  let text = '';
  for (const line of lines) {
    text += line.text;
    const dialect = { delimiter, isPadded: text.includes(`${delimiter} `) };
    const cells = line.cells ?? cellsOf(text.slice(0, LONGEST_HEADER), dialect);
    const number = lines[0]?.number ?? line.number;
    if (cells)
      return [{ number, lastLine: line.number, text, ...dialect, cells: cells.map(trimmed) }];
    text += ' ';
  }
  return lines
    .slice(0, 1)
    .map((line) => ({ ...line, lastLine: line.number, delimiter, isPadded: false, cells: [] }));
}

const trimmed = (cell: string): string => cell.trim();

/** The top lines as each delimiter would part them. A sheet's cells are parted already. */
export const candidatesIn = (lines: readonly TextLine[]): Candidate[][] =>
  (lines[0]?.cells ? [','] : DELIMITERS).map((delimiter) =>
    lines.flatMap((_, at) => candidateAt(lines.slice(at, at + MOST_LINES_IN_A_HEADER), delimiter)),
  );

export function tableUnder(part: Part, { cells, lastLine, delimiter, isPadded }: Candidate): Table {
  if (cells.findLastIndex(Boolean) >= LIMITS.columns) throw tooManyColumns(part.name);
  return { ...part, delimiter, isPadded, header: cells, firstLine: lastLine + 1 };
}

const sheetOf = ({ content }: Table): Sheet | undefined =>
  typeof content !== 'function' && content.width > 1 ? content : undefined;

async function* rawRows(table: Table): AsyncIterable<CsvRow> {
  async function* dataLines(): AsyncIterable<TextLine> {
    for await (const line of textLines(table)) if (line.number >= table.firstLine) yield line;
  }
  const sheet = sheetOf(table);
  if (!sheet) {
    yield* csvRows(dataLines(), table, table.header.length);
    return;
  }
  for (const { number: line, cells } of sheet.rows)
    if (line >= table.firstLine) yield { line, cells: filledOut(cells, sheet.width) };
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

const widthOf = ({ header }: Table): number => header.findLastIndex(Boolean) + 1;

/** The share of the top rows that are as wide as the header. */
async function evenShare(table: Table): Promise<number> {
  if (sheetOf(table)) return 1;
  const top = await firstLines({ ...table, onRead: undefined } as Part, 2 * TOP_LINES);
  const widths = top
    .filter(({ number }) => number >= table.firstLine)
    .map(({ text }) => cellsOf(text.slice(0, LONGEST_HEADER), table)?.length);
  return widths.filter((width) => width === table.header.length).length / widths.length;
}

/** A row of another width has lost or gained a cell, and its values may be in the wrong columns. */
function flawOf(
  cells: readonly string[],
  table: Table,
  hasExcess: boolean,
): Pick<TableRow, 'problem' | 'column'> {
  const width = widthOf(table);
  // An editor that trims trailing blanks takes trailing tabs with them.
  if (hasExcess || (cells.length < width && table.delimiter !== '\t'))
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
  const width = widthOf(table);
  const isBeside = (cell: string, column: number): boolean => !table.header[column] || !cell.trim();
  let even: Promise<number> | undefined;
  // A spreadsheet gives every row the same width, so a cell under no heading is a note beside the table.
  const takesNotes = async ({ cells }: CsvRow): Promise<boolean> =>
    (cells.length === table.header.length || !!sheetOf(table)) &&
    (await (even ??= evenShare(table))) > 0.5;
  for await (const row of rawRows(table)) {
    if (isHeader(row.cells)) continue;
    const overflows = row.cells.slice(width).some(trimmed);
    const hasNote = (overflows || row.cells.every(isBeside)) && (await takesNotes(row));
    if (hasNote && row.cells.every(isBeside)) continue;
    const cells = row.cells.map(unguarded);
    if (!styles && cells.some(dependsOnColumn)) styles = await surveyColumns(table);
    const isLong =
      cells.length > table.header.length && !sheetOf(table) && !!cells[width - 1]?.trim();
    const isOverlong = isLong && (await (even ??= evenShare(table))) > 0;
    yield { ...flawOf(cells, table, overflows && !hasNote), ...row, cells, isOverlong, styleOf };
  }
}
