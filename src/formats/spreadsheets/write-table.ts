import { csvLine } from '../files/csv-rows';
import { writeWorkbook } from '../files/workbook';
import type { Cells } from './rows';

export const TABLE_FORMS = ['csv', 'tsv', 'xlsx'] as const;
export type TableForm = (typeof TABLE_FORMS)[number];

export async function tableBytes(
  headings: readonly string[],
  rows: readonly Cells[],
  form: TableForm,
): Promise<Buffer> {
  const table = [headings, ...rows.map((cells) => headings.map((name) => cells.get(name) ?? ''))];
  if (form === 'xlsx') return writeWorkbook(table);
  return Buffer.from(
    table.map((cells) => `${csvLine(cells, form === 'csv' ? ',' : '\t')}\n`).join(''),
  );
}
