import { text } from '../../domain/kernel/element';
import {
  group,
  type Group,
  list,
  type List,
  type Mandatory,
  required,
  type Shape,
} from '../../domain/kernel/shape';
import type { Sql, SqlValue } from './projection';

export interface PageRequest {
  readonly after?: string;
  readonly limit: number;
}

const NEXT = required(
  text('next cursor', '00000000000000000042', {
    description: 'Pass it as `after`. An empty page means that you have caught up.',
  }),
);

/** The fields of a page, to which some answers add their own. */
export const pageFields = <Of extends Shape>(
  item: Of,
): { items: Mandatory<List<Of>>; next: typeof NEXT } => ({
  items: required(list(item)),
  next: NEXT,
});

export const page = <Of extends Shape>(item: Of): Group<ReturnType<typeof pageFields<Of>>> =>
  group(pageFields(item));

/** A list that is short by nature, and so comes whole. */
export const allOf = <Of extends Shape>(item: Of): Group<{ items: Mandatory<List<Of>> }> =>
  group({ items: required(list(item)) });

/** The value of `page`. Pass `next` as `after`. An empty page means that the reader has caught up. */
export interface Page<Item> {
  readonly items: readonly Item[];
  readonly next: string;
}

/** A test and its values. It is left out when a value is undefined. */
export type Condition = readonly [test: string, ...values: SqlValue[]];

/** A test that a column has one of these values. */
export const among = (column: string, values: readonly string[] | undefined): Condition => [
  `${column} IN (SELECT value FROM json_each(?))`,
  values && JSON.stringify(values),
];

export function where(conditions: readonly Condition[]): [clause: string, values: SqlValue[]] {
  const active = conditions.filter(([, ...values]) => !values.includes(undefined));
  return [
    active.map(([test]) => test).join(' AND ') || 'TRUE',
    active.flatMap(([, ...values]) => values),
  ];
}

/** Pages through a table that has a sortable `cursor` and a `json` column. */
export function pageOf<Item>(
  sql: Sql,
  table: string,
  conditions: readonly Condition[],
  request: PageRequest,
): Page<Item> {
  const [clause, values] = where([['cursor > ?', request.after], ...conditions]);
  // Without the plus, SQLite plans the statement afresh each time that its limit is bound.
  const rows = sql.all<{ cursor: string; json: string }>(
    `SELECT cursor, json FROM ${table} WHERE ${clause} ORDER BY cursor LIMIT +?`,
    ...values,
    request.limit,
  );
  return {
    items: rows.map(({ json }) => JSON.parse(json) as Item),
    next: rows.at(-1)?.cursor ?? request.after ?? '0',
  };
}
