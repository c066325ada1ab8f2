// Transactions in CSV, TSV or xlsx, one to a row.
import { asTransaction, TRANSACTION_LIMITS } from '../../../../domain/catalog/intake/gate';
import type { Fields } from '../../../../domain/kernel/shape';
import { type JsonObject, omit } from '../../../../domain/kernel/values/objects';
import { bad, ok, type Parsed } from '../../../../domain/kernel/values/parsed';
import { type Leftover, leftoverRows } from '../../../formats/files/skipped-files';
import { type Table, type TableRow, tableRows } from '../../../formats/files/table';
import { readCell } from '../../../formats/spreadsheets/cells';
import type { Column } from '../../../formats/spreadsheets/columns';
import type { FileEntry } from './file-entry';
import { checkHeader, codeIn, placeOf } from './table-header';
import { READERS, type RowKind, TransactionColumns } from './transaction-columns';

/** `fsc` and `niin` are the parts of the stock number, unless the DIC has a field of that name. */
function withStockNumber(values: JsonObject, body: Fields = {}): Parsed<JsonObject> {
  const { fsc, ...others } = values;
  const niin = body.niin ? undefined : others.niin;
  const transaction: JsonObject = body.niin ? others : omit(others, 'niin');
  const ownClass = typeof fsc === 'string' ? fsc : '';
  if (typeof niin === 'string') {
    if (!transaction.nsn) return ok({ ...transaction, nsn: ownClass + niin });
    const digits = (value: unknown): string => String(value).replace(/\D/g, '').slice(-9);
    if (digits(niin) !== digits(transaction.nsn))
      return bad('The NSN and the NIIN name different items.');
  }
  return ok(ownClass && body.fsc ? { ...transaction, fsc } : transaction);
}

function readRow(
  row: TableRow,
  table: Table,
  kind: RowKind,
  columns: readonly (Column | undefined)[],
): Parsed<JsonObject> {
  const place = (column?: string): string =>
    `${table.name}, line ${row.line}${column ? `, column ${column}` : ''}`;
  if (row.problem) return bad(`${place(row.column)}: ${row.problem}`);
  const cells: [Column, unknown][] = [];
  const problems: string[] = [];
  for (const [index, column] of columns.entries()) {
    const cell = row.cells[index] ?? '';
    if (!column || !cell.trim()) continue;
    const value = readCell(column.field, cell, row.styleOf(index), READERS);
    if (value.ok) cells.push([column, value.value]);
    else problems.push(`${place(table.header[index])}: ${value.problem}`);
  }
  const transaction = withStockNumber(kind.objectOf(cells), kind.described?.body);
  if (!transaction.ok) problems.push(`${place()}: ${transaction.problem}`);
  return problems.length > 0 ? bad(problems.join(' ')) : transaction;
}

/** Makes the function that reads each row by the columns of its DIC. */
function rowReader(table: Table, all: TransactionColumns): (row: TableRow) => Parsed<JsonObject> {
  const dicAt = placeOf(table, all, 'dic');
  const columnsByKind = new Map<RowKind, (Column | undefined)[]>();
  return (row) => {
    const kind = all.kindOf(codeIn(row, dicAt));
    const columns =
      columnsByKind.get(kind) ?? table.header.map((heading) => kind.headings.named(heading));
    columnsByKind.set(kind, columns);
    return readRow(row, table, kind, columns);
  };
}

/** The rows of each transaction. An LMD's or LMX's members follow it, with its DCN or with none. */
async function* rowGroups(table: Table, all: TransactionColumns): AsyncIterable<TableRow[]> {
  const [dicAt, dcnAt] = [placeOf(table, all, 'dic'), placeOf(table, all, 'dcn')];
  const isPackage = (row: TableRow): boolean => all.kindOf(codeIn(row, dicAt)).isPackage ?? false;
  let group: TableRow[] = [];
  for await (const row of tableRows(table)) {
    const [head] = group;
    const isMember =
      head &&
      isPackage(head) &&
      !isPackage(row) &&
      ['', codeIn(head, dcnAt)].includes(codeIn(row, dcnAt));
    if (head && !isMember) {
      yield group;
      group = [];
    }
    if (group.length <= TRANSACTION_LIMITS.values) group.push(row);
  }
  if (group.length > 0) yield group;
}

function joinRows(rows: readonly Parsed<JsonObject>[]): Parsed<JsonObject> {
  const problems = rows.flatMap((row) => (row.ok ? [] : row.problem));
  if (problems.length > 0) return bad(problems.join(' '));
  const [outer, ...members] = rows.flatMap((row) => (row.ok ? [row.value] : []));
  const transactions = members.map((member) => omit(member, 'dcn'));
  return asTransaction(members.length > 0 ? { ...outer, transactions } : outer);
}

export async function tableEntries(
  table: Table,
  all: TransactionColumns,
  onNote: (note: string) => void,
): Promise<AsyncIterable<FileEntry>> {
  await checkHeader(table, all, onNote);
  const read = rowReader(table, all);
  return (async function* (): AsyncIterable<FileEntry> {
    for await (const rows of rowGroups(table, all)) {
      const leftover = (reason: string): Leftover =>
        leftoverRows(
          table,
          rows.map(({ cells }) => cells),
          reason,
        );
      const transaction = joinRows(rows.map(read));
      yield { line: rows[0]?.line, transaction, leftover };
    }
  })();
}
