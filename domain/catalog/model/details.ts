// What PUB LOG says that no rule reads, such as packaging. It is kept as text, under DLA's own names.
import { text } from '../../kernel/element';
import { described, keyed, list, type ValueOf } from '../../kernel/shape';
import { PUBLOG_TABLES, type PubLogTable, type Subject } from '../codes/publog-tables';

export const DETAILS = described(
  keyed(list(keyed(text('value', '1.25')))),
  "Rows of PUB LOG's further tables, by DLA's names for the table and its columns.",
);

export type Details = ValueOf<typeof DETAILS>;
export type DetailRow = Details[string][number];

/** A table in `changed` replaces its rows, and one with no rows is dropped. */
export function withDetails(details: Details | undefined, changed: Details): Details | undefined {
  const tables = Object.entries({ ...details, ...changed }).filter(([, rows]) => rows.length > 0);
  return tables.length > 0 ? Object.fromEntries(tables) : undefined;
}

export interface DetailColumn {
  /** As in `V_MGMT_NAVY.COG`. */
  readonly name: string;
  readonly table: string;
  readonly column: string;
  readonly subject: Subject;
}

/** A key is kept beside the values that it tells apart. */
export const keptColumns = ({ key, kept }: PubLogTable): string[] =>
  kept.length > 0 ? [...new Set([...key, ...kept])] : [];

/** Every column that details can have. Those of items come first. */
export const DETAIL_COLUMNS: readonly DetailColumn[] = PUBLOG_TABLES.flatMap((each) => {
  const { name: table, subject } = each;
  return each.kept.map((column) => ({ name: `${table}.${column}`, table, column, subject }));
});

/** The different values of one column, in the order of their rows. */
export const detailValues = (
  details: Details | undefined,
  { table, column }: Pick<DetailColumn, 'table' | 'column'>,
): string[] => [...new Set(details?.[table]?.flatMap((row) => row[column] ?? []))];

/** Each column that has a value, by its whole name. Several rows' values have `; ` between them. */
export const flatDetails = (details: Details = {}): Record<string, string> =>
  Object.fromEntries(
    Object.entries(details).flatMap(([table, rows]) =>
      [...new Set(rows.flatMap((row) => Object.keys(row)))].map((column) => [
        `${table}.${column}`,
        rows.map((row) => row[column] ?? '').join('; '),
      ]),
    ),
  );
