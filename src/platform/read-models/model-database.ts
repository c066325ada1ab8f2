import { setImmediate } from 'node:timers/promises';
import type Database from 'better-sqlite3';
import { same } from '../../../domain/kernel/values/objects';
import type { Sql } from '../../../projections/kernel/projection';
import { FlisError } from '../errors';
import type { EventStore, Excerpt } from '../store/event-store';
import { readExcerpt } from '../store/excerpt';
import { requireWholePage } from '../store/missing-events';
import { openSqlite, whenFree, whileLocked } from '../store/sqlite';
import { readForHash } from '../store/unreadable-event';
import { type Checkpoint, checkpointOf, PAGE, reset, takeIn } from './checkpoint';
import { noteLostOutputs } from './lost-outputs';
import type { ModelSet } from './model-set';
import { SqliteSql } from './sqlite-sql';

const COMMIT_MS = 2_000;

export type Warn = (warning: string) => void;

/** The read models may be the only witness that a log is not whole, and are about to forget it. */
const lossWarning = (owner: string, { position }: Checkpoint): string =>
  `The log has lost events: the ${owner}'s read models had reached one at position ${Number(position)} that is gone, so they are made again. ` +
  'That is expected after a restore. Otherwise an older log was put in its place, or events.db-wal was lost, and later transactions must be sent again.';

/**
 * One file of read models. The checkpoint moves in the transaction that writes the rows, so any
 * number of processes may follow the log into it at once, and any may be killed.
 */
export class ModelDatabase {
  readonly sql: Sql;
  private readonly db: Database.Database;

  private constructor(
    readonly path: string,
    private readonly models: ModelSet,
    private readonly store: EventStore,
    private readonly warn?: Warn,
  ) {
    this.db = openSqlite(path, 'NORMAL');
    this.sql = new SqliteSql(this.db);
  }

  static async open(
    path: string,
    models: ModelSet,
    store: EventStore,
    warn?: Warn,
  ): Promise<ModelDatabase> {
    const opened = await whenFree(() => new ModelDatabase(path, models, store, warn));
    try {
      await opened.resetIfStale();
      return opened;
    } catch (error) {
      opened.close();
      throw error;
    }
  }

  /** Takes in the log to its end, and says how many events it passed. */
  async catchUp(): Promise<number> {
    let count = 0;
    for (let isAtEnd = false; !isAtEnd;) {
      const from = this.checkpoint();
      let page = await this.pageAfter(from);
      if (page?.length === 0) break;
      // Many pages share a commit, or each would write the same parts of every index again.
      isAtEnd = await whileLocked(this.db, async () => {
        // Another process may have moved the checkpoint meanwhile.
        if (!same(this.checkpoint(), from)) page = await this.pageAfter(this.checkpoint());
        for (const until = performance.now() + COMMIT_MS; ;) {
          if (!page) {
            await this.startOver();
            return false;
          }
          takeIn(page, this.sql, this.models);
          count += page.length;
          if (page.length < PAGE) return true;
          await setImmediate();
          if (performance.now() > until) return false;
          page = await this.pageAfter(this.checkpoint());
        }
      });
    }
    return count;
  }

  close(): void {
    this.db.close();
  }

  private checkpoint(): Checkpoint {
    const [checkpoint] = this.sql.all<Checkpoint>('SELECT * FROM checkpoint');
    if (checkpoint?.versions === this.models.versions) return checkpoint;
    throw new FlisError(
      'unavailable',
      'Another version of flis has taken over the read models of this folder. Run one version there, and start this process again.',
    );
  }

  /**
   * Gives nothing when the log was restored to before the checkpoint. That is asked after the read,
   * so that no page of one history is ever added to the rows of another.
   */
  private async pageAfter(checkpoint: Checkpoint): Promise<Excerpt | undefined> {
    const reading = readExcerpt(this.store, checkpoint.position, PAGE, this.models.categories);
    // A store may refuse to read from a position that it has lost.
    await Promise.allSettled([reading]);
    if (!(await this.belongsToLog(checkpoint))) return undefined;
    const page = await reading;
    requireWholePage(this.store, checkpoint.position, page);
    return page;
  }

  private async resetIfStale(): Promise<void> {
    const { db, sql } = this;
    const found = checkpointOf(sql);
    if (found && (await this.belongsToLog(found))) return;
    await whileLocked(db, async () => {
      if (same(checkpointOf(sql), found)) await this.startOver();
    });
  }

  private async startOver(): Promise<void> {
    const { db, sql, models, store } = this;
    const found = checkpointOf(sql);
    if (found?.versions === models.versions) {
      this.warn?.(lossWarning(models.owner, found));
      await noteLostOutputs(sql, store);
    }
    reset(db, sql, models);
  }

  /** False after an upgrade, and after the log was replaced by a backup or by another log. */
  private async belongsToLog({
    versions,
    position,
    stream,
    revision,
    hash,
  }: Checkpoint): Promise<boolean> {
    if (versions !== this.models.versions) return false;
    if (stream === null) return true;
    const last = await readForHash(this.store, stream, revision);
    return last?.metadata.hash === hash && last.position === position;
  }
}
