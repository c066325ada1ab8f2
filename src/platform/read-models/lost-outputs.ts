// When a restore takes outputs away, a context's read models are the last to know both histories.
// What they knew is kept when they are made again, so that a reader need not go back to the start.
import { type Cursor, names } from '../../../domain/kernel/cursor';
import type { Bookmark } from '../../../domain/kernel/delivery/subscription';
import type { Sql } from '../../../projections/kernel/projection';
import type { EventStore } from '../store/event-store';
import { readForHash } from '../store/unreadable-event';

export const LOST_OUTPUTS = 'lost_outputs';

const hasTable = (sql: Sql, name: string): boolean =>
  sql.all('SELECT 1 FROM sqlite_schema WHERE name = ?', name).length > 0;

/** A backup is a beginning of the log, so the outputs that it has all come before those it lacks. */
async function lastSurvivor(sql: Sql, store: EventStore): Promise<Cursor | undefined> {
  let survivor: Cursor | undefined;
  const [{ last } = { last: 0 }] = sql.all<{ last: number }>(
    'SELECT coalesce(max(rowid), 0) AS last FROM outputs',
  );
  for (let [low, high] = [1, last]; low <= high;) {
    const middle = Math.floor((low + high) / 2);
    const [output] = sql.all<Bookmark & { cursor: Cursor }>(
      'SELECT cursor, stream, revision FROM outputs WHERE rowid = ?',
      middle,
    );
    const event = output && (await readForHash(store, output.stream, output.revision));
    if (event && names(output.cursor, event)) [survivor, low] = [output.cursor, middle + 1];
    else high = middle - 1;
  }
  return survivor;
}

/** Notes the outputs that the log no longer has. The caller holds the transaction. */
export async function noteLostOutputs(sql: Sql, store: EventStore): Promise<void> {
  const survivor = hasTable(sql, 'outputs') && (await lastSurvivor(sql, store));
  if (!survivor) return;
  sql.run(
    `CREATE TABLE IF NOT EXISTS ${LOST_OUTPUTS} (cursor TEXT PRIMARY KEY, survivor TEXT NOT NULL) WITHOUT ROWID`,
  );
  sql.run(
    `INSERT OR REPLACE INTO ${LOST_OUTPUTS} SELECT cursor, ? FROM outputs WHERE cursor > ?`,
    survivor,
    survivor,
  );
}

/** The last output before a lost one that outlived that restore. A later one may have taken it too. */
export const survivorBefore = (sql: Sql, lost: Cursor): Cursor | undefined =>
  hasTable(sql, LOST_OUTPUTS)
    ? sql.all<{ survivor: Cursor }>(
        `SELECT survivor FROM ${LOST_OUTPUTS} WHERE cursor = ?`,
        lost,
      )[0]?.survivor
    : undefined;
