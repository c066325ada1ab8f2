import { rmSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type Database from 'better-sqlite3';
import { type LoggedEvent, type Position, START } from '../../../domain/kernel/log';
import type { Sql } from '../../../projections/kernel/projection';
import type { EventStore } from '../store/event-store';
import { excerptOf } from '../store/excerpt';
import { requireWholePage } from '../store/missing-events';
import { explained, openSqlite } from '../store/sqlite';
import { PAGE, reset, takeIn } from './checkpoint';
import type { ModelFiles } from './model-files';
import { type ModelSet, PLATFORM_MODELS } from './model-set';
import { SqliteSql } from './sqlite-sql';

const CACHE_KIB = 128 * 1_024;

interface Target {
  readonly models: ModelSet;
  readonly files: ModelFiles;
}

/**
 * Makes every owner's read models again beside those in use, which every process then leaves. It
 * reads the log once, and counts the events. One owner's failure is thrown when the rest are done.
 */
export async function rebuild(store: EventStore, targets: readonly Target[]): Promise<number> {
  const builds = targets.map((target) => new Build(target));
  let count = 0;
  try {
    for (
      let after: Position | undefined = START;
      after && builds.some(({ failure }) => !failure);
    ) {
      const page: LoggedEvent[] = await store.readAll(after, PAGE);
      requireWholePage(store, after, { last: page.at(-1), length: page.length });
      for (const build of builds) build.take(page);
      count += page.length;
      after = page[PAGE - 1]?.position;
      await setImmediate();
    }
    for (const build of builds) build.finish();
  } finally {
    for (const build of builds) build.cleanUp();
  }
  for (const { failure } of builds) if (failure) throw failure;
  return count;
}

/**
 * One new file. Nobody else knows of it, and one that is cut short is never used, so it needs no
 * journal until it is whole.
 */
class Build {
  failure?: Error;
  private readonly path: string;
  private db?: Database.Database;
  private sql?: Sql;

  constructor(private readonly target: Target) {
    this.path = target.files.fresh();
  }

  /** A context's file is begun at its first event, so one that is not in use gets none. */
  take(page: readonly LoggedEvent[]): void {
    const { models, files } = this.target;
    this.attempt(() => {
      const excerpt = excerptOf(page, models.categories);
      if (excerpt.events.length > 0 || models === PLATFORM_MODELS || files.exists())
        this.sql ??= this.begin();
      if (this.sql) takeIn(excerpt, this.sql, models);
    });
  }

  finish(): void {
    this.attempt(() => {
      if (!this.db) return;
      // This writes the file's header, and with it all the rest reaches the disk.
      this.db.exec('COMMIT; PRAGMA synchronous = FULL; PRAGMA journal_mode = WAL').close();
      this.target.files.switchTo(this.path);
    });
  }

  cleanUp(): void {
    this.db?.close();
    if (this.target.files.current() !== this.path) rmSync(this.path, { force: true });
  }

  private begin(): Sql {
    const db = (this.db = openSqlite(this.path, 'NORMAL'));
    // better-sqlite3 would otherwise keep the journal without a word.
    db.unsafeMode();
    db.exec(`
      PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -${CACHE_KIB}; BEGIN`);
    const sql = new SqliteSql(db);
    reset(db, sql, this.target.models);
    return sql;
  }

  private attempt(step: () => void): void {
    try {
      if (!this.failure) step();
    } catch (error) {
      this.failure = explained(error, this.path);
    }
  }
}
