import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { compact } from '../../../../domain/kernel/values/objects';
import { quote } from '../../../../domain/kernel/values/parsed';
import { type TableRow, tableRows } from '../../../formats/files/table';
import type { Extract, Skipped } from './find-extracts';
import { columnIndex, Row, RowError } from './row';
import type { CageRow, EntryRow, ItemRow } from './tables/format';

interface ReadRow {
  readonly line: number;
  readonly cells: readonly string[];
  readonly read?: ItemRow | EntryRow | CageRow;
  readonly skipped?: Skipped;
  readonly warnings?: readonly Skipped[];
}

/** Streams an extract's rows, each read or skipped by itself. */
export async function* readExtract(extract: Extract, today: CalendarDate): AsyncIterable<ReadRow> {
  const indexOf = columnIndex(extract.header);
  const warned = new Set<string>();
  const warning = (column: string, value: string | undefined, line: number): Skipped => {
    warned.add(column);
    const message = `Warning: nothing in ${extract.name}, column ${column}, shows the order of dates such as ${quote(value)} on line ${line}. They are read month first. If they are day first, write them as 2027-03-01 and import again.`;
    return { kind: 'warning', file: extract.name, column, value, message, taken: true };
  };
  const read = (row: TableRow): ReadRow => {
    const { line, cells } = row;
    try {
      if (row.problem) throw new RowError(row.problem, row.column);
      const named = new Row(row, indexOf);
      const found = extract.format.read(named, today);
      const warnings = named.doubted
        .filter((column) => !warned.has(column))
        .map((column) => warning(column, named.text(column), line));
      return { line, cells, read: found, warnings };
    } catch (error) {
      if (!(error instanceof RowError)) throw error;
      const { column, value, message } = error;
      return {
        line,
        cells,
        skipped: compact({ file: extract.name, line, column, value, message }),
      };
    }
  };
  for await (const row of tableRows(extract)) yield read(row);
}
