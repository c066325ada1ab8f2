import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { compact } from '../../../../domain/kernel/values/objects';
import { quote } from '../../../../domain/kernel/values/parsed';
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
  const read = (cells: TableRow): Pick<ReadRow, 'readings' | 'reports'> => {
    if (cells.problem) throw new RowError(cells.problem, cells.column);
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
