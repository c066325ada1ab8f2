import { csvLine } from '../files/csv-rows';
import { writeWorkbook } from '../files/workbook';
import type { Cells } from './rows';

export const TABLE_FORMATS = ['csv', 'tsv', 'xlsx'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

export async function tableBytes(
  headings: readonly string[],
  rows: readonly Cells[],
  format: TableFormat,
): Promise<Buffer> {
  const table = [headings, ...rows.map((cells) => headings.map((name) => cells.get(name) ?? ''))];
  if (format === 'xlsx') return writeWorkbook(table);
  return Buffer.from(
    table.map((cells) => `${csvLine(cells, format === 'csv' ? ',' : '\t')}\n`).join(''),
  );
}
