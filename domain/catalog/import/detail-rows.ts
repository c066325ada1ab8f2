// How an extract's rows of one further table join those on record, whatever they describe.
import { same } from '../../kernel/values/objects';
import { pubLogTable } from '../codes/publog-tables';
import type { DetailRow } from '../model/details';
import { disputedFields, groupedBy } from './overlay';

/** A blank cell is an empty text, and a column that the file lacks is absent. */
export interface StatedDetail {
  readonly table: string;
  readonly row: DetailRow;
}

const filled = (row: DetailRow): DetailRow =>
  Object.fromEntries(Object.entries(row).filter(([, value]) => value));

/** A row that repeats another, or only adds columns to it, is the same row. */
function distinct(rows: readonly DetailRow[]): DetailRow[] {
  const kept: DetailRow[] = [];
  for (const row of rows) {
    const at = kept.findIndex((each) => disputedFields(each, row).length === 0);
    if (at < 0) kept.push(row);
    else kept[at] = { ...kept[at], ...row };
  }
  return kept;
}

/** The values that all these rows have. */
const sharedBy = ([first = {}, ...others]: readonly DetailRow[]): DetailRow =>
  Object.fromEntries(
    Object.entries(first).filter(([column, value]) => others.every((row) => row[column] === value)),
  );

const isSaidBy = (old: DetailRow, row: DetailRow): boolean => same(old, filled({ ...old, ...row }));

/** Lays each row over the recorded one that it repeats, and the other rows over those that are left. */
function laidOver(old: readonly DetailRow[], rows: readonly DetailRow[]): DetailRow[] {
  const left = [...old];
  const repeated = rows.map((row) => {
    const at = left.findIndex((each) => isSaidBy(each, row));
    return at < 0 ? undefined : left.splice(at, 1)[0];
  });
  const isOneForOne = rows.length === old.length;
  return rows.map((row, at) => ({
    ...(repeated[at] ?? (isOneForOne ? left.shift() : sharedBy(left))),
    ...row,
  }));
}

/**
 * The rows with one key replace the recorded rows with that key, and keep the columns that they
 * lack. Rows with other keys stay. No stated row is dropped, even if the key does not tell it apart.
 */
export function rowsAfter(
  table: string,
  recorded: readonly DetailRow[],
  stated: readonly DetailRow[],
): DetailRow[] {
  const { key = [], kept = [] } = pubLogTable(table) ?? {};
  const given = key.filter((column) => stated.every((row) => column in row));
  const keyOf = (row: DetailRow): string => JSON.stringify(given.map((each) => row[each] ?? ''));
  const groups = groupedBy(recorded, keyOf);
  for (const [id, group] of groupedBy(stated, keyOf)) {
    const [old, rows] = [groups.get(id) ?? [], distinct(group)];
    const isKnown = (row: DetailRow): boolean => old.some((each) => isSaidBy(each, row));
    if (rows.length === old.length && rows.every(isKnown)) continue;
    // A row that names only a part of the key is about every recorded row that has that part.
    const [only] = rows.length === 1 && given.length < key.length && old.length > 0 ? rows : [];
    const laid = only ? old.map((each) => ({ ...each, ...only })) : laidOver(old, rows);
    groups.set(id, laid.map(filled));
  }
  const after = [...groups.values()].flat().filter((row) => kept.some((column) => row[column]));
  const isReordered =
    after.length === recorded.length && after.every((row) => recorded.includes(row));
  return isReordered ? [...recorded] : after;
}

/** The rows of each table that the stated ones change. */
export function changedTables(
  details: Readonly<Record<string, readonly DetailRow[]>> | undefined,
  stated: readonly StatedDetail[],
): [table: string, rows: DetailRow[]][] {
  return [...groupedBy(stated, ({ table }) => table)].flatMap(([table, group]) => {
    const recorded = details?.[table] ?? [];
    const rows = rowsAfter(
      table,
      recorded,
      group.map(({ row }) => row),
    );
    return same(rows, recorded) ? [] : [[table, rows]];
  });
}
