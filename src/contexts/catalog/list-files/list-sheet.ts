import type { CsvRow } from '../../../formats/files/csv-rows';
import type { RowSource } from '../../../formats/files/row-sources';
import { columnLetters } from '../../../formats/tables/sheet-xml';
import { findHeader, hasFullNumber } from './header-row';
import {
  findKeyColumns,
  isHeadingNamed,
  isKnownPart,
  type KeyChoice,
  type KeyColumns,
  SampledColumn,
} from './key-columns';
import { LaterTables } from './later-tables';
import { keyOfRow, type RowKey } from './row-key';

/** A row of a person's list. */
export interface ListRow {
  readonly sheet: ListSheet;
  readonly line: number;
  /** One for each of the sheet's headings, as it was written. */
  readonly cells: readonly string[];
  readonly key: RowKey;
}

/** So many rows show where the header and the key are. */
const SAMPLE = 300;
const BATCH = 1_000;

async function sampleOf(source: RowSource): Promise<CsvRow[]> {
  const sample: CsvRow[] = [];
  for await (const row of source.rows()) if (sample.push(row) === SAMPLE) break;
  return sample;
}

/** Each column gets a name of its own, so that no cell of a row can hide another. */
function distinctHeadings(columns: readonly SampledColumn[]): string[] {
  const taken = new Set<string>();
  for (const { heading, index } of columns) {
    const name = heading || `Column ${columnLetters(index)}`;
    let distinct = name;
    for (let copy = 2; taken.has(distinct); copy += 1) distinct = `${name} (${copy})`;
    taken.add(distinct);
  }
  return [...taken];
}

const isRepeat = ({ cells }: CsvRow, header: CsvRow | undefined): boolean =>
  header?.cells.every((heading, index) => heading.trim() === (cells[index] ?? '').trim()) ?? false;

/** A text, or one sheet of a workbook, whose header and key columns have been found. */
export class ListSheet {
  readonly headings: readonly string[];
  readonly keys?: KeyColumns;
  private readonly header?: CsvRow;

  private constructor(
    private readonly source: RowSource,
    /** The sheet's own name, where its file has several. */
    readonly name: string | undefined,
    private readonly sample: readonly CsvRow[],
    choice: KeyChoice,
  ) {
    const { key = '' } = choice;
    const header = findHeader(sample, {
      // A letter or a number names a column by its place, and any cell may have the same text.
      isNamed: (cell) => !/^([a-z]?|\d+)$/i.test(key) && isHeadingNamed(cell, key),
      isKnownPart: (cell) => isKnownPart(cell, choice),
    });
    this.header = header;
    const rows = sample.filter((row) => this.isData(row));
    const width = Math.max(
      0,
      ...[...rows, ...(header ? [header] : [])].map(
        ({ cells }) => cells.findLastIndex((cell) => cell.trim()) + 1,
      ),
    );
    const columns = Array.from({ length: width }, (_, index) => {
      const cells = rows.map((row) => row.cells[index] ?? '');
      return new SampledColumn(index, header?.cells[index]?.trim() ?? '', cells);
    });
    this.headings = distinctHeadings(columns);
    this.keys = findKeyColumns(source.name, columns, {
      ...choice,
      firstOfSeveral: choice.firstOfSeveral && !header,
    });
  }

  static async open(
    source: RowSource,
    name: string | undefined,
    choice: KeyChoice,
  ): Promise<ListSheet> {
    return new ListSheet(source, name, await sampleOf(source), choice);
  }

  get hasHeader(): boolean {
    return this.header !== undefined;
  }

  /** How it is read, in sentences, so that a wrong guess can be seen. */
  get reading(): string {
    if (!this.keys) return `${this.source.name} is passed over: it has no column of the key.`;
    const { numbers, fsc, partNumber, cage } = this.keys;
    const parts = [
      numbers[0] && `stock numbers in column ${numbers.map(({ label }) => label).join(' or ')}`,
      fsc && `classes in ${fsc.label}`,
      partNumber && `part numbers in ${numbers[0] ? '' : 'column '}${partNumber.label}`,
      cage && `CAGE codes in ${cage.label}`,
    ];
    const above = this.sample.filter((row) => row.line < (this.header?.line ?? 0));
    const lost = above.filter(hasFullNumber).map(({ line }) => line);
    const warning = lost[0]
      ? ` The numbers above the headings are passed over: line ${lost.join(', ')}.`
      : '';
    return `${this.source.name} has ${parts.filter(Boolean).join(', ')}.${warning}`;
  }

  /** Every row under the headings that is not empty, in order. */
  async *batches(): AsyncIterable<ListRow[]> {
    const { keys, header, source } = this;
    if (!keys) return;
    // The rows of a workbook all have one width, so only those of a text can be wider.
    const headerWidth = header?.cells.length ?? Infinity;
    let batch: ListRow[] = [];
    const tables = new LaterTables(header, keys);
    for await (const written of source.rows()) {
      const row = written.line > (header?.line ?? -1) && tables.next(written);
      if (!row || !this.isData(row)) continue;
      const isShifted =
        row.cells.length > headerWidth && row.cells.slice(headerWidth).some(Boolean);
      const key: RowKey = tables.problem
        ? { remark: tables.problem }
        : keyOfRow(row.cells, keys, isShifted || row.problem !== undefined);
      const remark = key.number ? key.remark : (row.problem ?? key.remark);
      const read = row.problem ? { ...key, remark } : key;
      if (batch.push({ sheet: this, line: row.line, cells: this.fitted(row), key: read }) < BATCH)
        continue;
      yield batch;
      batch = [];
    }
    if (batch.length > 0) yield batch;
  }

  private isData(row: CsvRow): boolean {
    return row.line > (this.header?.line ?? -1) && !isRepeat(row, this.header);
  }

  /** What lies beyond the columns that the sample showed is kept in the last of them. */
  private fitted({ cells }: CsvRow): readonly string[] {
    const { length } = this.headings;
    if (cells.length === length) return cells;
    const last = cells.slice(length - 1).filter((cell) => cell.trim());
    return this.headings.map((_, index) =>
      index < length - 1 ? (cells[index] ?? '') : last.join(this.source.delimiter ?? ' '),
    );
  }
}
