// Turns a print job into a file's content. The command line and the routes both send what these give.
import { compact } from '../../../../domain/kernel/values/objects';
import type {
  ExtractOrder,
  LabelOrder,
  ReportOrder,
} from '../../../../domain/mailing/model/request';
import { labelRun } from '../../../../domain/mailing/print/labels';
import { type Report, reportOf } from '../../../../domain/mailing/print/reports';
import { productsOf, select, type Selected } from '../../../../domain/mailing/print/selection';
import { type TableCells, textColumns } from '../../../formats/tables/table';
import { TABLE_MEDIA_TYPES, tableChunks } from '../../../formats/tables/table-bytes';
import { COLUMNS } from '../files/load-file';
import { cellsOf, downloadRecord, loadRecords } from '../files/records';
import type { ReportAnswer } from './answers';
import type { PrintJob } from './get-print-job';
import { labelPage, labelSheets, labelText, setsFrom, warningOf } from './labels';
import type { EXTRACT_OUTPUTS, LABEL_OUTPUTS, REPORT_OUTPUTS } from './parameters';

export interface Document {
  readonly mediaType: string;
  readonly chunks: AsyncIterable<string | Buffer> | Iterable<string>;
  /** How many labels, rows or addresses it has. */
  readonly count: number;
  /** What it had to leave out. */
  readonly warning?: string;
}

const TEXT = 'text/plain; charset=utf-8';
const BATCH = 500;

const json = (value: object): Pick<Document, 'mediaType' | 'chunks'> => ({
  mediaType: 'application/json',
  chunks: [`${JSON.stringify(value)}\n`],
});

function* inBatches<Item, Batch>(
  items: readonly Item[],
  make: (some: Item[]) => Batch,
): Generator<Batch> {
  for (let from = 0; from < items.length; from += BATCH)
    yield make(items.slice(from, from + BATCH));
}

export function labelDocument(
  { order, world }: PrintJob<LabelOrder>,
  format: (typeof LABEL_OUTPUTS)[number],
  fromSet?: number,
): Document {
  const run = labelRun(order, world);
  const sets = setsFrom(run, fromSet);
  const facts = { count: run.count, warning: warningOf(run) };
  if (format === 'json') return { ...facts, ...json(labelSheets(run, sets)) };
  return format === 'html'
    ? { ...facts, mediaType: 'text/html; charset=utf-8', chunks: labelPage(run, sets) }
    : { ...facts, mediaType: TEXT, chunks: labelText(run, sets) };
}

/** A cell of several lines makes its row as tall, and numbers keep to the right. */
function* reportText({ titles, columns, rows }: Report, stamp: string): Generator<string> {
  const linesOf = (cell: string | number = ''): string[] => String(cell).split('\n');
  const widths = columns.map((heading, at) =>
    rows.reduce(
      (most, { cells }) => Math.max(most, ...linesOf(cells[at]).map(({ length }) => length)),
      heading.length,
    ),
  );
  const isNumeric = columns.map((_, at) => rows.some(({ cells }) => typeof cells[at] === 'number'));
  const textOf = (cells: readonly (string | number)[]): string => {
    const split = cells.map(linesOf);
    const height = Math.max(...split.map(({ length }) => length));
    const lineAt = (line: number): string =>
      split
        .map((lines, at) =>
          (lines[line] ?? '')[isNumeric[at] ? 'padStart' : 'padEnd'](widths[at] ?? 0),
        )
        .join('  ')
        .trimEnd();
    return `${Array.from({ length: height }, (_, line) => lineAt(line)).join('\n')}\n${height > 1 ? '\n' : ''}`;
  };
  yield `${[...titles, stamp].join('\n')}\n\n${textOf(columns)}`;
  yield* inBatches(rows, (some) => some.map(({ cells }) => textOf(cells)).join(''));
}

export function reportDocument(
  { order, world, date, request }: PrintJob<ReportOrder>,
  format: (typeof REPORT_OUTPUTS)[number],
): Document {
  const report = reportOf(order, world);
  // A spreadsheet makes its own sums, and would count a total twice.
  const rows = report.rows.filter(({ isTotal }) => !isTotal);
  const count = rows.length;
  if (format === 'json')
    return { count, ...json(compact({ ...report, date, request }) satisfies ReportAnswer) };
  if (format === 'text')
    return {
      count,
      mediaType: TEXT,
      chunks: reportText(report, request ? `${date}, request ${request}` : date),
    };
  const columns = report.columns.map((heading, at) => ({
    heading,
    type: typeof rows[0]?.cells[at] === 'number' ? ('figure' as const) : undefined,
  }));
  const batches = inBatches(rows, (some) => some.map(({ cells }) => cells.map(String)));
  return {
    count,
    mediaType: TABLE_MEDIA_TYPES[format],
    chunks: tableChunks({ title: 'Report', columns, batches }, format),
  };
}

/** A row for each product that an address receives, or one if it receives none. A load takes these. */
function tableRows(selected: Selected): TableCells[] {
  const products = productsOf(selected).map(({ dln, copies }) => ({ dln, copies: String(copies) }));
  return (products.length > 0 ? products : [{}]).map((product) => {
    const cells: ReturnType<typeof cellsOf> = {
      ...cellsOf(selected.entity, selected.address),
      ...product,
    };
    return COLUMNS.map((field) => cells[field] ?? '');
  });
}

export function extractDocument(
  { order, world, caller, request = '' }: PrintJob<ExtractOrder>,
  format: (typeof EXTRACT_OUTPUTS)[number],
): Document {
  const selected = select(world.lists, order.criteria);
  const count = selected.length;
  const records = (write: (each: Selected) => string): Document => ({
    count,
    mediaType: TEXT,
    chunks: inBatches(selected, (some) => some.map(write).join('')),
  });
  const stamp = { user: caller.replace(/^\w+:/, ''), request: request.replace(/^\w+\./, '') };
  if (format === 'download')
    return records(({ entity, address }) => downloadRecord(entity, address, stamp));
  if (format === 'load')
    return records((each) =>
      loadRecords(each.entity, { ...each.address, distribution: productsOf(each) }),
    );
  const table = {
    title: 'Addresses',
    columns: textColumns(COLUMNS),
    batches: inBatches(selected, (some) => some.flatMap(tableRows)),
  };
  return { count, mediaType: TABLE_MEDIA_TYPES[format], chunks: tableChunks(table, format) };
}
