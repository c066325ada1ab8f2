// Every list's addresses, and the register. The rows are made by the domain's own folds.
import { eventsOf, type LoggedEvent, streamId } from '../../domain/kernel/log';
import type { Address } from '../../domain/mailing/model/address';
import { isAnswerEvent } from '../../domain/mailing/model/answering';
import { type AddressBook, enter, mailingList } from '../../domain/mailing/model/list';
import {
  BASELINE,
  evolveRegister,
  register,
  type Register,
} from '../../domain/mailing/model/register';
import { among, where } from '../kernel/paging';
import type { Sql } from '../kernel/projection';

export const LISTS_SCHEMA = `
  CREATE TABLE register (id INTEGER PRIMARY KEY, json TEXT NOT NULL, transfers INTEGER NOT NULL);
  CREATE TABLE lists (entity TEXT PRIMARY KEY, followed INTEGER NOT NULL);
  CREATE TABLE addresses (entity TEXT, code TEXT, json TEXT NOT NULL, PRIMARY KEY (entity, code)) WITHOUT ROWID;`;

const PAGE = 1_000;

/** In the order of their codes, a page in memory at a time. */
export function* addressesAfter(sql: Sql, entity: string, after = ''): Generator<Address> {
  for (let from: string | undefined = after; from !== undefined;) {
    const rows: { code: string; json: string }[] = sql.all(
      `SELECT code, json FROM addresses WHERE entity = ? AND code > ? ORDER BY code LIMIT ${PAGE}`,
      entity,
      from,
    );
    for (const { json } of rows) yield JSON.parse(json) as Address;
    from = rows[PAGE - 1]?.code;
  }
}

export function findAddress(sql: Sql, entity: string, code: string): Address | undefined {
  const [row] = sql.all<{ json: string }>(
    'SELECT json FROM addresses WHERE entity = ? AND code = ?',
    entity,
    code,
  );
  return row && (JSON.parse(row.json) as Address);
}

const bookOf = (sql: Sql, entity: string): AddressBook => ({
  get: (code) => findAddress(sql, entity, code),
  set(code, address) {
    if (address)
      sql.run('REPLACE INTO addresses VALUES (?, ?, ?)', entity, code, JSON.stringify(address));
    else sql.run('DELETE FROM addresses WHERE entity = ? AND code = ?', entity, code);
  },
  all: () => addressesAfter(sql, entity),
});

export function registerIn(sql: Sql): Register {
  const [row] = sql.all<{ json: string }>('SELECT json FROM register');
  return row ? (JSON.parse(row.json) as Register) : BASELINE;
}

export function projectLists(events: readonly LoggedEvent[], sql: Sql): void {
  let kept: Register | undefined;
  for (const event of eventsOf(register, events))
    if (!isAnswerEvent(event)) kept = evolveRegister(kept ?? registerIn(sql), event);
  if (kept)
    sql.run('REPLACE INTO register VALUES (1, ?, ?)', JSON.stringify(kept), kept.transfers.length);

  for (const event of eventsOf(mailingList, events)) {
    if (isAnswerEvent(event)) continue;
    const entity = streamId(event);
    enter(bookOf(sql, entity), event);
    if (event.type === 'ProductsFollowed')
      sql.run('REPLACE INTO lists VALUES (?, ?)', entity, event.data.through);
    else sql.run('INSERT OR IGNORE INTO lists VALUES (?, 0)', entity);
  }
}

const HAS_ADDRESSES = 'EXISTS (SELECT 1 FROM addresses WHERE addresses.entity = lists.entity)';

const entitiesWhere = (sql: Sql, [clause, values]: ReturnType<typeof where>): string[] =>
  sql
    .all<{ entity: string }>(
      `SELECT entity FROM lists WHERE ${HAS_ADDRESSES} AND ${clause} ORDER BY entity`,
      ...values,
    )
    .map(({ entity }) => entity);

/** Those whose lists have addresses, among these or among all. */
export const entitiesWithLists = (sql: Sql, entities?: readonly string[]): string[] =>
  entitiesWhere(sql, where([among('entity', entities)]));

/** Those that a product's replacement or deletion has not reached yet. */
export const listsBehind = (sql: Sql): string[] =>
  entitiesWhere(sql, ['followed < (SELECT transfers FROM register)', []]);

export interface Demand {
  readonly dln: string;
  readonly addresses: number;
  readonly copies: number;
}

export const demandIn = (sql: Sql, entities: readonly string[]): Demand[] =>
  sql.all<Demand>(
    `SELECT value ->> 'dln' AS dln, count(*) AS addresses, sum(value ->> 'copies') AS copies
     FROM addresses, json_each(addresses.json, '$.distribution')
     WHERE entity IN (SELECT value FROM json_each(?)) GROUP BY 1`,
    JSON.stringify(entities),
  );
