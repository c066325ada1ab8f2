import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { FlisError } from '../errors';
import { SqliteEventStore } from './sqlite-event-store';

export const LOG_FILE = 'events.db';

/** Only a log gives rise to these. A key does not count, since it may be put in a new folder. */
const TRACE = /^(read-models|snapshots$|events\.db-(wal|shm)$)/;

/** SQLite would make a new, empty log in the place of one that is missing. */
export function refuseLostLog(dataDir: string): void {
  const path = join(dataDir, LOG_FILE);
  if (existsSync(path) || !existsSync(dataDir)) return;
  const trace = readdirSync(dataDir).find((name) => TRACE.test(name));
  // Another process may have made the store meanwhile.
  if (!trace || existsSync(path)) return;
  throw new FlisError(
    'unavailable',
    `${dataDir} has lost its log: ${LOG_FILE} is missing, but ${trace} shows that there was one. Put the file back, or load a backup with "flis restore". To begin anew, use an empty folder.`,
  );
}

/**
 * Clears the way for a restore into a folder that has lost its log. The write-ahead file may hold
 * the only copy of the last events, so it is kept under another name. The read models stay, because
 * they can tell a reader where the lost history leaves the backup's.
 */
export async function replaceLostLog(dataDir: string): Promise<void> {
  const path = join(dataDir, LOG_FILE);
  if (existsSync(path) || !existsSync(dataDir)) return;
  if (existsSync(`${path}-wal`)) renameSync(`${path}-wal`, `${path}-wal.lost`);
  rmSync(`${path}-shm`, { force: true });
  await new SqliteEventStore(path).close();
}
