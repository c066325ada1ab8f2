import { type Options, parse } from 'csv-parse/sync';
import { sizeText } from '../../platform/bytes/size-limit';
import { LIMITS } from './limits';
import type { TextLine } from './text-line';

export const DELIMITERS = [',', ';', '\t', '|'];

export interface CsvRow {
  readonly line: number;
  readonly cells: readonly string[];
  /** Why the cells cannot be trusted. */
  readonly problem?: string;
}

const BATCH = 1_000;
const MOST_LINES_IN_A_ROW = 50;

/** How a file's cells are parted. */
export interface Dialect {
  readonly delimiter: string;
  /** Blanks follow each delimiter for the eye's sake. Otherwise they belong to the value. */
  readonly isPadded: boolean;
}

function parseWith(text: string, delimiter: string, options: Options): string[][] | undefined {
  try {
    return parse(text, { delimiter, record_delimiter: '\n', relax_column_count: true, ...options });
  } catch {
    return undefined;
  }
}

const isOpen = (text: string): boolean => text.split('"').length % 2 === 0;

function tryParse(text: string, dialect: Dialect, relaxed = false): string[][] | undefined {
  const { delimiter, isPadded } = dialect;
  if (!relaxed && isOpen(text)) return undefined;
  const options = { relax_quotes: relaxed };
  if (delimiter === '\t') return parseWith(text, delimiter, options);
  const asItIs = isPadded ? undefined : parseWith(text, delimiter, options);
  return asItIs ?? parseWith(text, delimiter, { ...options, trim: true });
}

/** One line's cells. A quote inside an unquoted cell, as in `1/2" BOLT`, is text. */
export const cellsOf = (text: string, dialect: Dialect): string[] | undefined =>
  (tryParse(text, dialect) ?? tryParse(text, dialect, true))?.[0];

/** Without the apostrophe or the `="..."` that keeps a value as text in a spreadsheet. */
export const unguarded = (cell: string): string =>
  cell.startsWith("'") || cell.startsWith('=')
    ? cell.replace(/^'(?=[-=+@\t\r]|[\d -]+$)/, '').replace(/^="([^"]*)"$/, '$1')
    : cell;

const isEmpty = (cells: readonly string[]): boolean => cells.every((cell) => cell.trim() === '');

/** DLA's export tool parts cells with bars and never quotes them, so a quotation mark there is text. */
function asUnquoted(text: string, { delimiter }: Dialect, width: number): string[] | undefined {
  const cells = text.split(delimiter);
  return (delimiter === '|' || delimiter === '\t') && cells.length === width ? cells : undefined;
}

/** A line that was cut short in a file that quotes every cell. */
const isQuotedThroughout = (cells: readonly string[]): boolean =>
  cells.every((cell) => cell.startsWith('"'));

/** A program that quotes every cell may fail to double the marks inside, as in `"1/2" X 3""`. */
function asUndoubled(text: string, dialect: Dialect, width: number): string[] | undefined {
  if (!/^".*"$/.test(text) || isOpen(text) || tryParse(text, dialect)) return undefined;
  const cells = text.slice(1, -1).split(`"${dialect.delimiter}"`);
  return cells.length === width ? cells : undefined;
}

const formOf = (cell = ''): string => cell.replaceAll('"', '').trim().replace(/\d/g, '9');

/** Whether a line is a row like the `first`, with a number of the same form in the same column. */
function isRowLike(text: string, first: string, dialect: Dialect, width: number): boolean {
  const cells = cellsOf(text, dialect) ?? text.split(dialect.delimiter);
  if (cells.length !== width) return false;
  const forms = first.split(dialect.delimiter).map(formOf);
  return (
    dialect.delimiter === '|' ||
    forms.some((form, index) => /9{4}/.test(form) && form === formOf(cells[index]))
  );
}

/** Takes one row from the front of the lines, and says how many of them it spans. */
function firstRow(lines: readonly TextLine[], dialect: Dialect, width: number): [CsvRow, number] {
  const line = lines[0]?.number ?? 0;
  const [first = '', ...later] = lines.map(({ text }) => text);
  const alone = first.trim() ? (asUndoubled(first, dialect, width) ?? cellsOf(first, dialect)) : [];
  if (alone?.length === width) return [{ line, cells: alone }, 1];
  if (alone) return [{ line, cells: asUnquoted(first, dialect, width) ?? alone }, 1];
  // The row can only end on the next line that closes the open cell.
  const rest = later.slice(0, later.findIndex(isOpen) + 1);
  const [cells, ...others] = tryParse([first, ...rest].join('\n'), dialect) ?? [];
  const swallowsRow = rest.some((text) => isRowLike(text, first, dialect, width));
  if (cells?.length === width && others.length === 0 && !swallowsRow)
    return [{ line, cells }, rest.length + 1];
  const unquoted = asUnquoted(first, dialect, width);
  if (unquoted && !isQuotedThroughout(unquoted)) return [{ line, cells: unquoted }, 1];
  const problem = 'A quotation mark opens a cell and nothing closes it.';
  return [{ line, cells: first.split(dialect.delimiter), problem }, 1];
}

/**
 * Streams the rows that are not empty. A streaming parser would let one unclosed quote swallow the
 * rows after it. Here lines join only where they make one whole row, so a bad line costs itself.
 */
export async function* csvRows(
  source: AsyncIterable<TextLine>,
  dialect: Dialect,
  width: number,
): AsyncIterable<CsvRow> {
  let lines: TextLine[] = [];
  let size = 0;
  function* drain(keep: number): Iterable<CsvRow> {
    const all = tryParse(`${lines.map(({ text }) => text).join('\n')}\n`, dialect);
    let taken = 0;
    if (all?.length === lines.length) {
      yield* lines.map(({ number, text }, index) => {
        const cells = all[index] ?? [];
        const unquoted = cells.length === width ? undefined : asUnquoted(text, dialect, width);
        return { line: number, cells: unquoted ?? cells };
      });
      taken = lines.length;
    }
    while (lines.length - taken > keep) {
      const [row, count] = firstRow(
        lines.slice(taken, taken + MOST_LINES_IN_A_ROW),
        dialect,
        width,
      );
      yield row;
      taken += count;
    }
    lines = lines.slice(taken);
  }
  const filled = (keep: number): CsvRow[] => [...drain(keep)].filter((row) => !isEmpty(row.cells));

  for await (const line of source) {
    if (line.text.length > LIMITS.rowCharacters) {
      yield* filled(0);
      const problem = `The row is longer than ${sizeText(LIMITS.rowCharacters)}.`;
      yield { line: line.number, cells: [line.text], problem };
      continue;
    }
    size += line.text.length;
    if (lines.push(line) < BATCH && size < LIMITS.rowCharacters) continue;
    yield* filled(MOST_LINES_IN_A_ROW);
    size = 0;
  }
  yield* filled(0);
}
