import { setTimeout } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { codeOf, Damaged, FlisError, messageOf } from '../errors';

const BUSY_TIMEOUT_MS = 30_000;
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

/** Opens a file that several processes may share. Write to it only in immediate transactions. */
export function openSqlite(path: string, synchronous: 'FULL' | 'NORMAL'): Database.Database {
  let db: Database.Database | undefined;
  try {
    db = new Database(path, { timeout: BUSY_TIMEOUT_MS });
    useWriteAheadLog(db);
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
  await begin(db);
  try {
    const result = await work();
    db.exec('COMMIT');
    return result;
  } finally {
    if (db.inTransaction) db.exec('ROLLBACK');
  }
}

/**
 * Waits for the write lock. It gives up only on a writer that commits nothing for the whole
 * timeout.
 */
async function begin(db: Database.Database): Promise<void> {
  let [seen, since]: [unknown, number] = [undefined, 0];
  for (;;) {
    try {
      db.exec('PRAGMA busy_timeout = 0; BEGIN IMMEDIATE');
      return;
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY')) throw error;
      if (seen !== undefined && performance.now() - since > BUSY_TIMEOUT_MS) throw error;
    } finally {
      db.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    }
    const version = db.pragma('data_version', { simple: true });
    if (version !== seen) [seen, since] = [version, performance.now()];
    await setTimeout(RETRY_MS);
  }
}

/** SQLite does not wait out its timeout when two processes switch a new file to WAL at once. */
function useWriteAheadLog(db: Database.Database): void {
  for (let tries = 1; ; tries += 1) {
    try {
      db.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || tries === 100) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    }
  }
}
