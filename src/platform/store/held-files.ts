import { type BigIntStats, statSync } from 'node:fs';
import Database from 'better-sqlite3';
import { FlisError } from '../errors';

/** Reads that follow each other more closely than this share one look at the folder. */
const FRESH_MS = 2;

const look = (path: string): BigIntStats | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false });

const isSameFile = (held?: BigIntStats, found?: BigIntStats): boolean =>
  !held || (held.dev === found?.dev && held.ino === found.ino);

const BYTES = 'SELECT page_count * page_size FROM pragma_page_count, pragma_page_size';
const FIRST_ID = 'SELECT id FROM events ORDER BY position LIMIT 1';

/**
 * What the files say now, or nothing if they are locked or damaged. It takes a new connection,
 * because one that is open answers from its cache.
 */
function askAfresh(path: string, query: string): unknown {
  let db: Database.Database | undefined;
  try {
    db = new Database(path, { readonly: true, timeout: 0 });
    return db.prepare(query).pluck().get();
  } catch {
    return undefined;
  } finally {
    db?.close();
  }
}

/**
 * The files of an open database. SQLite goes on with one that was deleted or replaced, and all that
 * it writes there is lost when the process ends.
 */
export class HeldFiles {
  private database?: BigIntStats;
  private readonly writeAhead?: BigIntStats;
  private firstId: unknown;
  private wasOverwritten = false;
  private checkedAt = -Infinity;

  constructor(private readonly path: string) {
    [this.database, this.writeAhead] = [look(path), look(`${path}-wal`)];
    this.firstId = askAfresh(path, FIRST_ID);
  }

  /** @throws FlisError when the path no longer leads to the log that is open. */
  check(): void {
    const [held, found] = [this.database, look(this.path)];
    const isInPlace =
      isSameFile(held, found) && isSameFile(this.writeAhead, look(`${this.path}-wal`));
    if (isInPlace && held && found) this.wasOverwritten ||= this.isAnotherLog(held, found);
    if (!isInPlace || this.wasOverwritten) {
      throw new FlisError(
        'unavailable',
        `${this.path} was deleted or replaced while this process had it open. Stop the process, and start it on a folder that has the log.`,
      );
    }
    [this.database, this.checkedAt] = [found, performance.now()];
  }

  checkUnlessFresh(): void {
    if (performance.now() - this.checkedAt > FRESH_MS) this.check();
  }

  /**
   * Tells a copy that was written over the file from SQLite's own checkpoint. A log only grows, never
   * beyond the pages that SQLite counts, and keeps its first event.
   */
  private isAnotherLog(held: BigIntStats, found: BigIntStats): boolean {
    if (found.size < held.size) return true;
    if (found.size === held.size && found.ctimeNs === held.ctimeNs) return false;
    if (found.size > held.size && found.size > Number(askAfresh(this.path, BYTES))) return true;
    const firstId = askAfresh(this.path, FIRST_ID);
    this.firstId ??= firstId;
    return firstId !== undefined && firstId !== this.firstId;
  }
}
