import { type BigIntStats, statSync } from 'node:fs';
import { FlisError } from '../errors';

/** Reads that follow each other more closely than this share one look at the folder. */
const FRESH_MS = 2;

const look = (path: string): BigIntStats | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false });

const isSameFile = (held?: BigIntStats, found?: BigIntStats): boolean =>
  !held || (held.dev === found?.dev && held.ino === found.ino);

/**
 * The files of an open database. SQLite goes on with one that was deleted or replaced, and all that
 * it writes there is lost when the process ends.
 */
export class HeldFiles {
  private database?: BigIntStats;
  private readonly writeAhead?: BigIntStats;
  private wasOverwritten = false;
  private checkedAt = -Infinity;

  constructor(private readonly path: string) {
    [this.database, this.writeAhead] = [look(path), look(`${path}-wal`)];
  }

  /** @throws FlisError when the path no longer leads to the log that is open. */
  check(): void {
    const [held, found] = [this.database, look(this.path)];
    const isInPlace =
      isSameFile(held, found) && isSameFile(this.writeAhead, look(`${this.path}-wal`));
    // A log only grows, so one that has shrunk had an older copy written over it.
    if (isInPlace && held && found && found.size < held.size) this.wasOverwritten = true;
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
}
