import { isOutput, type OutputEvent } from '../../domain/catalog/model/outputs/output';
import type { Output } from '../../domain/catalog/registry';
import type { Bookmark, OutputFilter } from '../../domain/kernel/delivery/subscription';
import { type LoggedEvent, type Position, START } from '../../domain/kernel/log';
import { niinOf } from '../../domain/kernel/values/stock-number';
import { openTo } from '../catalog/items/items';
import { among, type Condition, type Page, pageOf, where } from './paging';
import type { Projection, Sql } from './projection';
import { applyToSubscriptions, SUBSCRIPTIONS_SCHEMA } from './subscriptions';

export const toOutput = ({ id, position, type, data }: LoggedEvent<OutputEvent>): Output =>
  ({ id, cursor: position, dic: type, ...data }) as Output;

/** An input that was returned may have named its item by NIIN alone. */
const classOf = (nsn = ''): string | undefined => /^\d{4}(?=-)/.exec(nsn)?.[0];

/** Every output in log order, with an index by recipient, and those who subscribe to them. */
export const outputs: Projection = {
  name: 'outputs',
  version: 2,
  schema: `
    CREATE TABLE outputs (
      cursor TEXT PRIMARY KEY, dic TEXT NOT NULL, niin TEXT, fsc TEXT,
      stream TEXT NOT NULL, revision INTEGER NOT NULL, recordedAt TEXT NOT NULL, json TEXT NOT NULL);
    CREATE INDEX outputs_item ON outputs (niin, cursor);
    CREATE TABLE recipients (
      recipient TEXT NOT NULL, cursor TEXT NOT NULL, PRIMARY KEY (recipient, cursor)) WITHOUT ROWID;
    CREATE TABLE log_end (position TEXT NOT NULL);
    INSERT INTO log_end VALUES ('${START}');
    ${SUBSCRIPTIONS_SCHEMA}`,
  apply({ events }, sql) {
    for (const event of events.filter(isOutput)) {
      const { nsn, to } = event.data;
      sql.run(
        'INSERT INTO outputs VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
        event.position,
        event.type,
        nsn && niinOf(nsn),
        classOf(nsn),
        event.stream,
        event.revision,
        event.metadata.recordedAt,
        JSON.stringify(toOutput(event)),
      );
      for (const recipient of to)
        sql.run('INSERT INTO recipients VALUES (?, ?)', recipient, event.position);
    }
    applyToSubscriptions(events, sql);
    sql.run('UPDATE log_end SET position = coalesce(?, position)', events.at(-1)?.position);
  },
};

/** The last event of any kind. Every output up to it is in the table. */
export const logEnd = (sql: Sql): Position =>
  sql.all<{ position: Position }>('SELECT position FROM log_end')[0]?.position ?? START;

/** They answer the recipient's own input, or tell an activity that its own rule has ended. */
const UNRESTRICTED = "'KNA', 'KRE', 'KRU', 'KFS', 'KDU', 'KCU'";

/** Whatever an output's address, a recipient reads a classified item's only while it is recorded on it. */
function readableBy(to: readonly string[] | undefined): Condition {
  const [isOpen, activities] = openTo('outputs', to);
  return [`(dic IN (${UNRESTRICTED}) OR ${isOpen})`, activities];
}

function conditionsOf({ dic, niin, fsc, to }: OutputFilter): Condition[] {
  const [inClass, codes] = among('fsc', fsc);
  const [inGroup] = among('substr(fsc, 1, 2)', fsc);
  return [
    among('dic', dic),
    ['niin = ?', niin],
    [`(${inClass} OR ${inGroup})`, codes, codes],
    readableBy(to),
  ];
}

/** Each recipient's page is read along its own index, so a small one's costs no full scan. */
export function listOutputs(
  sql: Sql,
  filter: OutputFilter & { readonly after?: Position; readonly limit: number },
): Page<Output> {
  const { to, after = START, limit } = filter;
  const conditions = conditionsOf(filter);
  if (!to) return pageOf(sql, 'outputs', conditions, { after, limit });

  const joined = 'recipients JOIN outputs USING (cursor)';
  const found = to.flatMap(
    (recipient) =>
      pageOf<Output>(sql, joined, [['recipient = ?', recipient], ...conditions], { after, limit })
        .items,
  );
  const items = [...new Map(found.map((output) => [output.cursor, output])).values()]
    .sort((a, b) => (a.cursor < b.cursor ? -1 : 1))
    .slice(0, limit);
  return { items, next: items.at(-1)?.cursor ?? after };
}

/** How many outputs come after a position, and when the first of them was written. */
export function countOutputs(
  sql: Sql,
  filter: OutputFilter,
  after: Position,
): { readonly total: number; readonly since?: string } {
  const [isRecipient, to] = among('recipient', filter.to);
  const [clause, values] = where([
    ['cursor > ?', after],
    [`cursor IN (SELECT cursor FROM recipients WHERE ${isRecipient} AND cursor > ?)`, to, after],
    ...conditionsOf(filter),
  ]);
  const [row] = sql.all<{ total: number; since: string | null }>(
    `SELECT count(*) AS total, min(recordedAt) AS since FROM outputs WHERE ${clause}`,
    ...values,
  );
  return { total: row?.total ?? 0, since: row?.since ?? undefined };
}

export interface OutputPlace {
  readonly cursor: Position;
  readonly bookmark: Bookmark;
  readonly recordedAt: string;
}

/** The output at a position, or else the last one before it. */
export function placeAt(sql: Sql, position: Position): OutputPlace | undefined {
  const [row] = sql.all<Bookmark & Omit<OutputPlace, 'bookmark'>>(
    'SELECT cursor, stream, revision, recordedAt FROM outputs WHERE cursor <= ? ORDER BY cursor DESC LIMIT 1',
    position,
  );
  if (!row) return undefined;
  const { cursor, recordedAt, ...bookmark } = row;
  return { cursor, bookmark, recordedAt };
}
