import { setImmediate } from 'node:timers/promises';
import type Database from 'better-sqlite3';
import { type LoggedEvent, type Position, START } from '../../../domain/kernel/log';
import { project, PROJECTIONS } from '../../../projections/catalog';
import type { Sql } from '../../../projections/kernel/projection';
import { FlisError } from '../errors';
import type { EventStore } from '../store/event-store';
import { openSqlite, whileLocked } from '../store/sqlite';
import { inPresentFormat } from '../store/streams';
import { SqliteSql } from './sqlite-sql';

const PAGE = 1_000;
const COMMIT_MS = 2_000;
const BUILD_CACHE_KIB = 128 * 1_024;
const VERSIONS = PROJECTIONS.map(({ name, version }) => `${name}@${version}`).join(' ');

/** How far the read models have come, and the last event that they took in. */
interface Checkpoint {
  readonly versions: string;
  readonly position: Position;
  readonly stream: string | null;
  readonly revision: number;
  readonly hash: string | null;
}

/**
 * One file of read models. The checkpoint moves in the transaction that writes the rows, so any
 * number of processes may follow the log into it at once, and any may be killed.
 */
export class ModelDatabase {
  readonly sql: Sql;
  private readonly db: Database.Database;

  private constructor(
    readonly path: string,
    private readonly store: EventStore,
  ) {
    this.db = openSqlite(path, 'NORMAL');
    this.sql = new SqliteSql(this.db);
  }

  static async open(path: string, store: EventStore): Promise<ModelDatabase> {
    const opened = new ModelDatabase(path, store);
    try {
      await opened.resetIfStale();
      return opened;
    } catch (error) {
      opened.close();
      throw error;
    }
  }

  /**
   * Fills a new file, and counts the events. Nobody else knows of the file, and one that is cut
   * short is never used, so it needs no journal until it is whole.
   */
  static async build(path: string, store: EventStore): Promise<number> {
    const built = new ModelDatabase(path, store);
    try {
      // better-sqlite3 would otherwise keep the journal without a word.
      built.db.unsafeMode();
      built.db.exec(`
        PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -${BUILD_CACHE_KIB}`);
      reset(built.db, built.sql);
      const events = await built.catchUp();
      // This writes the file's header, and with it all the rest reaches the disk.
      built.db.exec('PRAGMA synchronous = FULL; PRAGMA journal_mode = WAL');
      return events;
    } finally {
      built.close();
    }
  }

  /** Takes in the log to its end, and says how many events it read. */
  async catchUp(): Promise<number> {
    let count = 0;
    for (let isAtEnd = false; !isAtEnd;) {
      const from = this.position();
      let events = await this.pageAfter(from);
      if (events.length === 0) break;
      // Many pages share a commit, or each would write the same parts of every index again.
      isAtEnd = await whileLocked(this.db, async () => {
        // Another process may have moved the checkpoint meanwhile.
        if (this.position() !== from) events = await this.pageAfter(this.position());
        for (const until = performance.now() + COMMIT_MS; ;) {
          takeIn(events, this.sql);
          count += events.length;
          if (events.length < PAGE) return true;
          await setImmediate();
          if (performance.now() > until) return false;
          events = await this.pageAfter(this.position());
        }
      });
    }
    return count;
  }

  close(): void {
    this.db.close();
  }

  private position(): Position {
    const [checkpoint] = this.sql.all<Checkpoint>('SELECT versions, position FROM checkpoint');
    if (checkpoint?.versions === VERSIONS) return checkpoint.position;
    throw new FlisError(
      'unavailable',
      'Another version of flis has taken over the read models of this folder. Run one version there, and start this process again.',
    );
  }

  private async pageAfter(position: Position): Promise<LoggedEvent[]> {
    return (await this.store.readAll(position, PAGE)).map(inPresentFormat);
  }

  private async resetIfStale(): Promise<void> {
    const { db, sql } = this;
    const found = checkpointOf(sql);
    if (found && (await this.belongsToLog(found))) return;
    await whileLocked(db, () => {
      if (JSON.stringify(checkpointOf(sql)) === JSON.stringify(found)) reset(db, sql);
    });
  }

  /** False after an upgrade, and after the log was replaced by a backup or by another log. */
  private async belongsToLog({
    versions,
    position,
    stream,
    revision,
    hash,
  }: Checkpoint): Promise<boolean> {
    if (versions !== VERSIONS) return false;
    if (stream === null) return true;
    const [last] = await this.store.readStream(stream, revision, 1);
    return last?.metadata.hash === hash && last.position === position;
  }
}

function checkpointOf(sql: Sql): Checkpoint | undefined {
  const exists = sql.all("SELECT 1 FROM sqlite_schema WHERE name = 'checkpoint'").length > 0;
  return exists ? sql.all<Checkpoint>('SELECT * FROM checkpoint')[0] : undefined;
}

function reset(db: Database.Database, sql: Sql): void {
  const tables = sql.all<{ name: string }>(
    "SELECT name FROM pragma_table_list WHERE schema = 'main' AND type IN ('table', 'virtual') AND name NOT LIKE 'sqlite%'",
  );
  for (const { name } of tables) db.exec(`DROP TABLE IF EXISTS "${name}"`);
  for (const { schema } of PROJECTIONS) db.exec(schema);
  db.exec(
    'CREATE TABLE checkpoint (versions TEXT, position TEXT, stream TEXT, revision INTEGER, hash TEXT)',
  );
  sql.run('INSERT INTO checkpoint VALUES (?, ?, NULL, 0, NULL)', VERSIONS, START);
}

function takeIn(events: readonly LoggedEvent[], sql: Sql): void {
  const last = events.at(-1);
  if (!last) return;
  project(events, sql);
  const { position, stream, revision, metadata } = last;
  sql.run(
    'UPDATE checkpoint SET position = ?, stream = ?, revision = ?, hash = ?',
    position,
    stream,
    revision,
    metadata.hash,
  );
}
