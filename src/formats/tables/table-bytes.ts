import { delimitedText } from './delimited';
import type { OutputTable, TableFormat } from './table';

export const TABLE_MEDIA_TYPES: Readonly<Record<TableFormat, string>> = {
  csv: 'text/csv; charset=utf-8',
  tsv: 'text/tab-separated-values; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

/** A table of any length as a file's content, in bounded memory. No cell can be a formula. */
export async function* tableChunks(
  table: OutputTable,
  format: TableFormat,
): AsyncIterable<Buffer | string> {
  if (format === 'xlsx') yield* (await import('./xlsx.js')).workbookBytes(table);
  else yield* delimitedText(table, format === 'csv' ? ',' : '\t');
}
