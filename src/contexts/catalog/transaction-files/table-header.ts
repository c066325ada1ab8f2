// Finds the header of a table of transactions, and checks it.
import { same } from '../../../../domain/kernel/values/objects';
import { quote } from '../../../../domain/kernel/values/parsed';
import { LIMITS } from '../../../formats/files/limits';
import type { Part } from '../../../formats/files/parts';
import { REASON_COLUMN } from '../../../formats/files/skipped-files';
import {
  candidatesIn,
  type Table,
  type TableRow,
  tableRows,
  tableUnder,
} from '../../../formats/files/table';
import type { TextLine } from '../../../formats/files/text-line';
import type { Column } from '../../../formats/spreadsheets/columns';
import { FlisError } from '../../../platform/errors';
import { headingsOf, type RowKind, TransactionColumns } from './transaction-columns';

export const placeOf = (
  { header }: Table,
  { common }: TransactionColumns,
  name: 'dic' | 'dcn',
): number => header.findIndex((heading) => common.headings.named(heading)?.name === name);

export const codeIn = ({ cells }: TableRow, place: number): string =>
  (cells[place] ?? '').trim().toUpperCase();

/** The header is the top line that names the most columns, and at least two. */
export function findTransactionTable(
  part: Part,
  top: readonly TextLine[],
  { common }: TransactionColumns,
): Table | undefined {
  const [best] = candidatesIn(top)
    .flat()
    .map((line) => ({
      line,
      known: line.cells.slice(0, LIMITS.columns).filter((cell) => common.headings.named(cell))
        .length,
    }))
    .sort((a, b) => b.known - a.known || a.line.number - b.line.number);
  return best && best.known >= 2 ? tableUnder(part, best.line) : undefined;
}

/** The kinds of row that a table has. A table with no rows is taken for a template. */
async function kindsIn(table: Table, all: TransactionColumns): Promise<RowKind[]> {
  const at = placeOf(table, all, 'dic');
  const found = new Set<RowKind>();
  for await (const row of tableRows({ ...table, onRead: undefined }))
    found.add(all.kindOf(codeIn(row, at)));
  if (found.size > 0) return [...found];
  return [...all.templates].flatMap(([dic, headings]) =>
    same(headings, table.header) ? all.kindOf(dic) : [],
  );
}

/** An assignment and an LSR name no item, and a table of them is known by one of its columns. */
const SUBJECTS = ['nsn', 'niin', 'identification.itemName', 'references.partNumber'];

const namesSubject = (columns: readonly (Column | undefined)[]): boolean =>
  columns.some((column) => SUBJECTS.includes(column?.name ?? ''));

/** The table is read once more only if the common columns leave a doubt that its DICs could settle. */
async function kindsThatMatter(table: Table, all: TransactionColumns): Promise<RowKind[]> {
  const columns = table.header.map((heading) => all.common.headings.named(heading));
  const own = headingsOf([...all.kinds.values()].flatMap((kind) => kind.own));
  const mayBeOwn = (heading: string, index: number): unknown =>
    !columns[index] && (own.named(heading) ?? own.meantBy(heading, []));
  return namesSubject(columns) && !table.header.some(mayBeOwn) ? [] : kindsIn(table, all);
}

/** A misspelled, missing or repeated column stops the whole file: each row would be misread. */
export async function checkHeader(
  table: Table,
  all: TransactionColumns,
  onNote: (note: string) => void,
): Promise<void> {
  const { header, name, firstLine } = table;
  const kinds = await kindsThatMatter(table, all);
  const known = headingsOf([...all.common.headings.columns, ...kinds.flatMap(({ own }) => own)]);
  const columns = header.map((heading) => known.named(heading));
  const has = (name: string): boolean => columns.some((column) => column?.name === name);
  const problems: string[] = [];
  const extra: string[] = [];
  for (const [index, heading] of header.entries()) {
    const column = columns[index];
    const first = columns.findIndex(
      (each) => each?.name === column?.name && each?.place === column?.place,
    );
    const meant = column ? undefined : known.meantBy(heading, columns);
    if (meant) problems.push(`There is no column ${quote(heading)}. Did you mean ${meant.name}?`);
    else if (column && first < index)
      problems.push(
        `Columns ${quote(header[first])} and ${quote(heading)} both give ${column.name}.`,
      );
    else if (!column && heading && heading !== REASON_COLUMN) extra.push(quote(heading));
  }
  const needsNsn =
    !namesSubject(columns) &&
    !kinds.some(({ described }) => described?.namesNoItem ?? described?.followsUp);
  const missing = ['dic', 'dcn', ...(needsNsn ? ['nsn'] : [])].filter((field) => !has(field));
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
}
