import type Database from 'better-sqlite3';
import { BEGINNING, type Cursor, cursorAt } from '../../../domain/kernel/cursor';
import { type Position, START } from '../../../domain/kernel/log';
import type { Sql } from '../../../projections/kernel/projection';
import type { Excerpt } from '../store/event-store';
import { LOST_OUTPUTS } from './lost-outputs';
import type { ModelSet } from './model-set';

/** How many events of the log are read and projected at a time. */
export const PAGE = 1_000;

/** How far one file of read models has come, and the last event that it passed, of any context. */
export interface Checkpoint {
  readonly versions: string;
  readonly position: Position;
  readonly stream: string | null;
  readonly revision: number;
  readonly hash: string | null;
}

export function checkpointOf(sql: Sql): Checkpoint | undefined {
  const exists = sql.all("SELECT 1 FROM sqlite_schema WHERE name = 'checkpoint'").length > 0;
  return exists ? sql.all<Checkpoint>('SELECT * FROM checkpoint')[0] : undefined;
}

/** The file holds all that it wants of the log up to this cursor. */
export function projectedThrough(sql: Sql): Cursor {
  const [last] = sql.all<Checkpoint>('SELECT position, hash FROM checkpoint');
  return last ? cursorAt(last.position, last.hash) : BEGINNING;
}

/** Leaves the file with empty tables, at the start of the log. */
export function reset(db: Database.Database, sql: Sql, { schema, versions }: ModelSet): void {
  const tables = sql.all<{ name: string }>(
    "SELECT name FROM pragma_table_list WHERE schema = 'main' AND type IN ('table', 'virtual') AND name NOT LIKE 'sqlite%'",
  );
  for (const { name } of tables)
    if (name !== LOST_OUTPUTS) db.exec(`DROP TABLE IF EXISTS "${name}"`);
  db.exec(schema);
  db.exec(
    'CREATE TABLE checkpoint (versions TEXT, position TEXT, stream TEXT, revision INTEGER, hash TEXT)',
  );
  sql.run('INSERT INTO checkpoint VALUES (?, ?, NULL, 0, NULL)', versions, START);
}

/** Projects an excerpt and moves the checkpoint past it. The caller holds the transaction. */
export function takeIn(excerpt: Excerpt, sql: Sql, models: ModelSet): void {
  if (!excerpt.last) return;
  models.project(excerpt, sql);
  const { position, stream, revision, metadata } = excerpt.last;
  sql.run(
    'UPDATE checkpoint SET position = ?, stream = ?, revision = ?, hash = ?',
    position,
    stream,
    revision,
    metadata.hash,
  );
}
