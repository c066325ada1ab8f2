import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { compact } from '../../../../domain/kernel/values/objects';
import { quote } from '../../../../domain/kernel/values/parsed';
import { isMisread, misreadNote } from '../../../formats/files/code-page';
import { type TableRow, tableRows } from '../../../formats/files/table';
import { type Extract, JOINING, type Share } from './extract';
import type { Skipped } from './report';
import { columnPlaces, Row, RowError } from './row';
import type { Reading } from './tables/format';
import { isObsolete, OBSOLETE_COLUMN } from './tables/publog-values';

interface ReadRow {
  readonly line: number;
  readonly cells: readonly string[];
  readonly readings: readonly Reading[];
  readonly reports: readonly Skipped[];
}

/** A join leaves a table's columns empty where that table has no row. */
function isAbsentFrom(row: Row, { columns, format }: Share): boolean {
  if (format.publog?.isOfItems && format.needs.includes('FSC')) return false;
  const own = columns.filter((column) => !JOINING.includes(column));
  return own.length > 0 && !columns.some((column) => isOwnValue(row, column));
}

const isOwnValue = (row: Row, column: string): boolean =>
  !!row.text(column) && (!JOINING.includes(column) || column === 'PART_NUMBER');

const FORMULA = /^=(\$?[A-Z]{1,3}\$?\d|[A-Z.]+\()/;

/** Gives each warning about the text of an extract's cells once. */
function textWarnings({ name: file, content }: Extract): (row: TableRow) => Skipped[] {
  const doubts = new Map([[isMisread, misreadNote]]);
  if (typeof content !== 'function')
    doubts.set(
      (cell) => FORMULA.test(cell),
      (_, line) =>
        `Line ${line} of ${file} seems to have a formula that was never calculated. Its text is read as the value. Open the workbook, save it, and import it again.`,
    );
  return ({ line, cells }) => {
    const found: Skipped[] = [];
    for (const [isDoubtful, note] of doubts) {
      const value = cells.find(isDoubtful);
      if (value === undefined) continue;
      doubts.delete(isDoubtful);
      found.push({ kind: 'warning', file, value, message: note(file, line), taken: true });
    }
    return found;
  };
}

/** Streams an extract's rows, each read or skipped by itself. */
export async function* readExtract(extract: Extract, today: CalendarDate): AsyncIterable<ReadRow> {
  const { name: file, shares } = extract;
  const isJoin = shares.length > 1;
  const places = shares.map(
    (share) => [share, columnPlaces(extract.header, share.columns)] as const,
  );
  const warned = new Set<string>();
  const warning = (column: string, value: string | undefined, line: number): Skipped => {
    warned.add(column);
    const message = `Warning: nothing in ${file}, column ${column}, shows the order of dates such as ${quote(value)} on line ${line}. They are read month first. If they are day first, write them as 2027-03-01 and import again.`;
    return { kind: 'warning', file, column, value, message, taken: true };
  };
  const warningsOf = textWarnings(extract);
  // Free text in the last columns would take a stray cell without complaint.
  const mayShift = shares.some(({ format }) => format.publog);
  const read = (cells: TableRow): Pick<ReadRow, 'readings' | 'reports'> => {
    if (cells.problem) throw new RowError(cells.problem, cells.column);
    if (mayShift && cells.isOverlong)
      throw new RowError(
        `The row has ${cells.cells.length} cells, and the header has ${extract.header.length}. Quote the value that holds a delimiter, or remove the empty cells at the end.`,
      );
    const [readings, reports]: [Reading[], Skipped[]] = [[], []];
    for (const [share, columns] of places) {
      const row = new Row(cells, columns);
      if (isJoin && isObsolete(row)) {
        const message =
          'The file joins tables, and does not say which of their rows is obsolete. Import them apart.';
        throw new RowError(message, OBSOLETE_COLUMN, row.text(OBSOLETE_COLUMN));
      }
      if (isJoin && isAbsentFrom(row, share)) continue;
      readings.push(...[share.format.read(row, today)].flat());
      for (const column of row.doubted)
        if (!warned.has(column)) reports.push(warning(column, row.text(column), cells.line));
    }
    reports.push(...warningsOf(cells));
    return { readings, reports };
  };
  for await (const row of tableRows(extract)) {
    const { line, cells } = row;
    try {
      yield { line, cells, ...read(row) };
    } catch (error) {
      if (!(error instanceof RowError)) throw error;
      const { column, value, message } = error;
      yield {
        line,
        cells,
        readings: [],
        reports: [compact({ file, line, column, value, message })],
      };
    }
  }
}
