import { isObject, type JsonObject } from '../../../domain/kernel/values/objects';
import { ok, type Parsed } from '../../../domain/kernel/values/parsed';
import { csvLine } from '../files/csv-rows';
import { writeWorkbook } from '../files/workbook';
import { cellsOf } from './cells';

export const TABLE_FORMS = ['csv', 'tsv', 'xlsx'] as const;
export type TableForm = (typeof TABLE_FORMS)[number];

export type Cells = ReadonlyMap<string, string>;

/** A transaction's row, then one for each of its members. */
export function rowsOf(transaction: JsonObject): Parsed<Cells[]> {
  const { transactions: members, ...outer } = transaction;
  const hasMembers = Array.isArray(members) && members.every(isObject);
  const rows: Cells[] = [];
  for (const each of hasMembers ? [outer, ...members] : [transaction]) {
    const cells = cellsOf(each);
    if (!cells.ok) return cells;
    rows.push(cells.value);
  }
  return ok(rows);
}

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
