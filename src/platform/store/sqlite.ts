import { setTimeout } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { codeOf, Damaged, FlisError, messageOf } from '../errors';

const LOCK_PATIENCE_MS = 30_000;
const RETRY_MS = 5;

const CAUSES: readonly (readonly [code: string, cause: string])[] = [
  ['SQLITE_FULL', 'the disk is full'],
  ['SQLITE_READONLY', 'it is read-only'],
  ['SQLITE_CANTOPEN', 'it cannot be opened; check the path and its permissions'],
  ['SQLITE_NOTADB', 'it is not a database'],
  ['SQLITE_CORRUPT', 'it is damaged'],
  ['SQLITE_BUSY', 'another process has kept it locked'],
  ['SQLITE_IOERR', 'the disk reported an error'],
];

/** Turns a fault of the file or the disk into an error that names it. Others pass unchanged. */
export function explained(error: unknown, path: string): Error {
  const cause = CAUSES.find(([code]) => codeOf(error).startsWith(code))?.[1];
  if (!cause) return error as Error;
  const Failure = codeOf(error).startsWith('SQLITE_CORRUPT') ? Damaged : FlisError;
  return new Failure('unavailable', `Cannot use ${path}: ${cause} (${messageOf(error)}).`, {
    cause: error,
  });
}

/**
 * Opens a file that several processes may share. Write to it only in immediate transactions.
 * SQLite's own wait for a lock would stop the event loop, so it is off: wait with `whenFree`.
 */
export function openSqlite(path: string, synchronous: 'FULL' | 'NORMAL'): Database.Database {
  let db: Database.Database | undefined;
  try {
    db = new Database(path, { timeout: 0 });
    db.pragma('journal_mode = WAL');
    db.pragma(`synchronous = ${synchronous}`);
    return db;
  } catch (error) {
    db?.close();
    throw explained(error, path);
  }
}

/**
 * A write transaction whose work may pause. It waits for its turn without holding up the event
 * loop, so every writer of the file must come through here, one at a time on each connection.
 */
export async function whileLocked<T>(
  db: Database.Database,
  work: () => T | Promise<T>,
): Promise<T> {
  await whenFree(
    () => db.exec('BEGIN IMMEDIATE'),
    () => db.pragma('data_version', { simple: true }),
  );
  try {
    const result = await work();
    db.exec('COMMIT');
    return result;
  } finally {
    if (db.inTransaction) db.exec('ROLLBACK');
  }
}

const isLocked = (error: unknown): boolean =>
  codeOf(error instanceof FlisError ? error.cause : error).startsWith('SQLITE_BUSY');

/**
 * Tries until no other connection's lock is in the way, and lets the event loop run in between. It
 * gives up after half a minute, which starts again whenever the holder's `progress` changes.
 */
export async function whenFree<T>(attempt: () => T, progress?: () => unknown): Promise<T> {
  let seen: unknown;
  for (let since = performance.now(); ;) {
    try {
      return attempt();
    } catch (error) {
      if (!isLocked(error)) throw error;
      const reached = progress?.();
      if (reached !== seen) [seen, since] = [reached, performance.now()];
      if (performance.now() - since > LOCK_PATIENCE_MS) throw error;
    }
    await setTimeout(RETRY_MS);
  }
}
