// Transactions in CSV, TSV or xlsx, one to a row.
import { asTransaction, TRANSACTION_LIMITS } from '../../../../domain/catalog/intake/gate';
import { type JsonObject, omit } from '../../../../domain/kernel/values/objects';
import { bad, ok, type Parsed, quote } from '../../../../domain/kernel/values/parsed';
import { HOLDERS } from '../../../formats/cards/layouts';
import { LIMITS } from '../../../formats/files/limits';
import type { Part } from '../../../formats/files/parts';
import { type Leftover, leftoverRow, REASON_COLUMN } from '../../../formats/files/skipped-files';
import {
  candidatesIn,
  type Table,
  type TableRow,
  tableRows,
  tableUnder,
} from '../../../formats/files/table';
import type { TextLine } from '../../../formats/files/text-line';
import { readCell, transactionOf } from '../../../formats/spreadsheets/cells';
import { type Column, columnNamed, meantBy } from '../../../formats/spreadsheets/columns';
import { FlisError } from '../../../platform/errors';
import type { FileEntry } from './file-entry';

type Columns = readonly (Column | undefined)[];

/** The header is the top line that names the most columns, and at least two. */
export function findTransactionTable(part: Part, top: readonly TextLine[]): Table | undefined {
  const [best] = candidatesIn(top)
    .flat()
    .filter(({ cells }) => cells.length <= LIMITS.columns)
    .map((line) => ({ line, known: line.cells.filter(columnNamed).length }))
    .sort((a, b) => b.known - a.known || a.line.number - b.line.number);
  return best && best.known >= 2 ? tableUnder(part, best.line) : undefined;
}

/** A misspelled, missing or repeated column stops the whole file: each row would be misread. */
function columnsOf({ header, name, firstLine }: Table, onNote: (note: string) => void): Columns {
  const columns = header.map(columnNamed);
  const has = (name: string): boolean => columns.some((column) => column?.name === name);
  const problems: string[] = [];
  const extra: string[] = [];
  for (const [index, heading] of header.entries()) {
    const column = columns[index];
    const first = columns.findIndex(
      (each) => each?.name === column?.name && each?.place === column?.place,
    );
    const meant = column ? undefined : meantBy(heading, columns);
    if (meant) problems.push(`There is no column ${quote(heading)}. Did you mean ${meant.name}?`);
    else if (column && first < index)
      problems.push(
        `Columns ${quote(header[first])} and ${quote(heading)} both give ${column.name}.`,
      );
    else if (!column && heading && heading !== REASON_COLUMN) extra.push(quote(heading));
  }
  // An assignment and an LSR name no item.
  const subject = ['niin', 'identification.itemName', 'references.partNumber'].find(has) ?? 'nsn';
  const missing = ['dic', 'dcn', subject].filter((field) => !has(field));
  if (problems.length === 0 && missing.length > 0)
    problems.push(
      `It has no column ${missing.join(' or ')}, only ${header.map(quote).join(', ')}.`,
    );
  if (problems.length > 0)
    throw new FlisError(
      'invalid',
      `Cannot read ${name}, line ${firstLine - 1}. ${problems.join(' ')}`,
    );
  if (extra.length > 0) onNote(`These columns of ${name} are not read: ${extra.join(', ')}.`);
  return columns;
}

function readRow(row: TableRow, table: Table, columns: Columns): Parsed<JsonObject> {
  const place = (column?: string): string =>
    `${table.name}, line ${row.line}${column ? `, column ${column}` : ''}`;
  if (row.problem) return bad(`${place(row.column)}: ${row.problem}`);
  const cells: [Column, unknown][] = [];
  const problems: string[] = [];
  for (const [index, column] of columns.entries()) {
    const cell = row.cells[index] ?? '';
    if (!column || !cell.trim()) continue;
    const value = readCell(column, cell, row.styleOf(index));
    if (value.ok) cells.push([column, value.value]);
    else problems.push(`${place(table.header[index])}: ${value.problem}`);
  }
  const transaction = transactionOf(cells);
  const niin = cells.find(([{ field }]) => field === 'niin')?.[1];
  const digits = (value: unknown): string => String(value).replace(/\D/g, '').slice(-9);
  if (typeof niin === 'string' && digits(niin) !== digits(transaction.nsn))
    problems.push(`${place()}: The NSN and the NIIN name different items.`);
  return problems.length > 0 ? bad(problems.join(' ')) : ok(transaction);
}

/** The rows of each transaction. An LMD's or LMX's members follow it, with its DCN or with none. */
async function* rowGroups(table: Table, columns: Columns): AsyncIterable<TableRow[]> {
  const textIn = ({ cells }: TableRow, field: string): string =>
    (cells[columns.findIndex((column) => column?.field === field)] ?? '').trim().toUpperCase();
  const isHolder = (row: TableRow): boolean => HOLDERS.includes(textIn(row, 'dic'));
  let group: TableRow[] = [];
  for await (const row of tableRows(table)) {
    const [head] = group;
    const isMember =
      head &&
      isHolder(head) &&
      !isHolder(row) &&
      ['', textIn(head, 'dcn')].includes(textIn(row, 'dcn'));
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

export function tableEntries(
  table: Table,
  onNote: (note: string) => void,
): AsyncIterable<FileEntry> {
  const columns = columnsOf(table, onNote);
  return (async function* (): AsyncIterable<FileEntry> {
    for await (const rows of rowGroups(table, columns)) {
      const leftover = (reason: string): Leftover => {
        const each = rows.map(({ cells }) => leftoverRow(table, cells, reason));
        return { heading: each[0]?.heading ?? '', text: each.map(({ text }) => text).join('\n') };
      };
      const transaction = joinRows(rows.map((row) => readRow(row, table, columns)));
      yield { line: rows[0]?.line, transaction, leftover };
    }
  })();
}
