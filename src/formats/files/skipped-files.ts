import {
  accessSync,
  closeSync,
  constants,
  createReadStream,
  mkdtempSync,
  openSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { causeOf, FlisError } from '../../platform/errors';
import { delimitedLine } from '../tables/delimited';
import { TABLE_FORMATS, type TableCells, textColumns } from '../tables/table';
import { tableChunks } from '../tables/table-bytes';
import { formatNamedBy, requireNameFor } from './file-names';
import { type InputFile, isAmong } from './input-file';
import type { Table } from './table';

interface LeftoverRows {
  readonly format: 'table';
  /** Leftovers with the same headings share a file. */
  readonly headings: TableCells;
  readonly delimiter: string;
  readonly rows: readonly TableCells[];
}

/** What was left out of a file, in a form that can be mended and loaded again. */
export type Leftover =
  LeftoverRows | { readonly format: 'json' | 'records'; readonly text: string };

/** The formats that a name may promise for each kind of leftover, and the ending that it gets otherwise. */
const NAMES: Record<Leftover['format'], { formats: readonly string[]; ending: string }> = {
  table: { formats: TABLE_FORMATS, ending: '.csv' },
  json: { formats: ['json'], ending: '.jsonl' },
  records: { formats: ['cards', 'wire'], ending: '.txt' },
};

export const REASON_COLUMN = 'Why skipped';

/** The reason goes first, where a row of the wrong width cannot displace it. */
export function leftoverRows(
  { header, delimiter }: Table,
  rows: readonly TableCells[],
  reason: string,
): Leftover {
  const from = header[0] === REASON_COLUMN ? 1 : 0;
  return {
    format: 'table',
    headings: [REASON_COLUMN, ...header.slice(from)],
    delimiter,
    rows: rows.map((cells) => [reason, ...cells.slice(from)]),
  };
}

export const leftoverRow = (table: Table, cells: TableCells, reason: string): Leftover =>
  leftoverRows(table, [cells], reason);

interface Sink {
  add(leftover: Leftover): void;
  close(): Promise<void> | void;
}

/** Semicolons stay in a CSV file, because they show that its numbers have decimal commas. */
function delimiterFor(path: string, { delimiter }: LeftoverRows): string {
  const format = formatNamedBy(path);
  if (format === 'tsv') return '\t';
  return format === 'csv' && delimiter !== ';' ? ',' : delimiter;
}

function textSink(path: string, first: Leftover): Sink {
  const descriptor = openSync(path, 'w');
  const add = (leftover: Leftover): void => {
    const lines =
      leftover.format === 'table'
        ? leftover.rows.map((cells) => delimitedLine(cells, delimiterFor(path, leftover)))
        : [leftover.text];
    writeFileSync(descriptor, `${lines.join('\n')}\n`);
  };
  if (first.format === 'table') add({ ...first, rows: [first.headings] });
  const close = (): void => {
    closeSync(descriptor);
  };
  return { add, close };
}

/** Leftovers come faster than a workbook is packed, so they wait in a temporary file. */
function workbookSink(path: string, { headings }: LeftoverRows): Sink {
  writeFileSync(path, '');
  const spool = join(mkdtempSync(join(tmpdir(), 'flis-skipped-')), 'rows');
  const descriptor = openSync(spool, 'w');
  async function* batches(): AsyncIterable<readonly TableCells[]> {
    for await (const line of createInterface(createReadStream(spool)))
      yield JSON.parse(line) as TableCells[];
  }
  return {
    add(leftover) {
      if (leftover.format === 'table')
        writeFileSync(descriptor, `${JSON.stringify(leftover.rows)}\n`);
    },
    async close() {
      closeSync(descriptor);
      const table = { title: 'Skipped', columns: textColumns(headings), batches: batches() };
      await writeFile(path, tableChunks(table, 'xlsx')).finally(() =>
        rm(dirname(spool), { recursive: true, force: true }),
      );
    },
  };
}

/**
 * Writes leftovers to a file. Those with other columns go beside it: `name-2.csv` and so on. Those
 * that cannot have the format of its name get their own ending, as JSON does in `name.jsonl`.
 */
export class SkippedFiles {
  readonly written: string[] = [];
  private readonly sinks = new Map<string, Sink>();

  constructor(
    private readonly path: string,
    private readonly inputs: readonly InputFile[],
  ) {
    requireNameFor(
      path,
      Object.values(NAMES).flatMap(({ formats }) => formats),
    );
    this.writing(path, () => {
      accessSync(dirname(path), constants.W_OK);
    });
  }

  add(leftover: Leftover): void {
    const kind =
      leftover.format === 'table' ? leftover.headings.join(leftover.delimiter) : leftover.format;
    const sink = this.sinks.get(kind) ?? this.open(leftover);
    this.sinks.set(kind, sink);
    sink.add(leftover);
  }

  async close(): Promise<void> {
    for (const sink of this.sinks.values()) await sink.close();
  }

  private open(first: Leftover): Sink {
    const [given, named] = [extname(this.path), formatNamedBy(this.path)];
    const { formats, ending } = NAMES[first.format];
    const number = this.written.length > 0 ? `-${this.written.length + 1}` : '';
    const stem = this.path.slice(0, this.path.length - given.length) + number;
    const path = stem + (!named || formats.includes(named) ? given : ending);
    const isWorkbook = first.format === 'table' && named === 'xlsx';
    const sink = this.writing(path, () =>
      isWorkbook ? workbookSink(path, first) : textSink(path, first),
    );
    this.written.push(path);
    return sink;
  }

  private writing<T>(path: string, write: () => T): T {
    try {
      if (isAmong(path, this.inputs)) throw new Error('it is one of the files being read');
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory())
        throw new Error('it is a folder');
      return write();
    } catch (cause) {
      const message = `Cannot write skipped rows to ${path}: ${causeOf(cause)}.`;
      throw new FlisError('invalid', message, { cause });
    }
  }
}
