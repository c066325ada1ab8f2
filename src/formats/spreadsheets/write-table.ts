import { buffer } from 'node:stream/consumers';
import { type TableFormat, textColumns } from '../tables/table';
import { tableChunks } from '../tables/table-bytes';
import type { Cells } from './rows';

/** Every column is text, so that a transaction is read back exactly as it was written. */
export function tableBytes(
  headings: readonly string[],
  rows: readonly Cells[],
  format: TableFormat,
): Promise<Buffer> {
  const batch = rows.map((cells) => headings.map((name) => cells.get(name) ?? ''));
  const table = { title: 'Transactions', columns: textColumns(headings), batches: [batch] };
  return buffer(tableChunks(table, format));
}
