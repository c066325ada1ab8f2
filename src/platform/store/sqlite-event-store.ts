import { setImmediate } from 'node:timers/promises';
import type Database from 'better-sqlite3';
import {
  categoryOf,
  type LoggedEvent,
  type Position,
  type SealedEvent,
  toPosition,
} from '../../../domain/kernel/log';
import { FlisError } from '../errors';
import {
  EventStore,
  type Excerpt,
  isStoredAs,
  type Premise,
  RevisionConflict,
} from './event-store';
import { HeldFiles } from './held-files';
import { eventIn, type Row } from './rows';
import { explained, openSqlite, whenFree } from './sqlite';
import { DamagedPages } from './sqlite-rows';

const APPLICATION_ID = 0x464c4953; // "FLIS"
const FORMAT_VERSION = 1;

const SCHEMA = `
  CREATE TABLE events (
    position INTEGER PRIMARY KEY,
    stream   TEXT NOT NULL,
    revision INTEGER NOT NULL,
    id       TEXT NOT NULL,
    type     TEXT NOT NULL,
    data     TEXT NOT NULL,
    metadata TEXT NOT NULL,
    UNIQUE (stream, revision)
  ) STRICT;
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${FORMAT_VERSION};`;

const CATEGORY = "substr(stream, 1, instr(stream, '-') - 1)";

/** How many events of one category a page has, and the position of the last. */
type Share = readonly [category: string, events: number, last: number];

interface QueuedAppend {
  readonly events: readonly SealedEvent[];
  readonly premises: readonly Premise[];
  readonly resolve: (logged: LoggedEvent[]) => void;
  readonly reject: (error: Error) => void;
}

/** The embedded store. Appends that arrive in one turn of the event loop share one commit. */
export class SqliteEventStore extends EventStore {
  override readonly keepsOrderOfCalls = true;
  override readonly hasNoGaps = true;
  private readonly db: Database.Database;
  private readonly insert: Database.Statement<[string, number, string, string, string, string]>;
  private readonly lastRevision: Database.Statement<[string], number | null>;
  private readonly withHash: Database.Statement<[string, number, string]>;
  private readonly lastPosition: Database.Statement<[], number | null>;
  private readonly ofStream: Database.Statement<[string, number, number], Row>;
  private readonly ofLog: Database.Statement<[number, number], Row>;
  private readonly ofCategories: Database.Statement<[number, number, number, string, number], Row>;
  private readonly sharesOfPage: Database.Statement<[number, number], Share>;
  private readonly files: HeldFiles;
  private readonly damagedPages: DamagedPages;
  private readonly queue: QueuedAppend[] = [];
  private committing?: Promise<void>;

  constructor(private readonly path: string) {
    super();
    this.db = openSqlite(path, 'FULL');
    try {
      this.prepareFile();
    } catch (error) {
      this.db.close();
      throw explained(error, path);
    }
    this.files = new HeldFiles(path);
    this.damagedPages = new DamagedPages(this.db, path);
    this.insert = this.db.prepare('INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?)');
    this.lastRevision = this.db
      .prepare<[string], number | null>('SELECT max(revision) FROM events WHERE stream = ?')
      .pluck();
    this.withHash = this.db
      .prepare('SELECT 1 FROM events WHERE stream = ? AND revision = ? AND instr(metadata, ?)')
      .pluck();
    this.lastPosition = this.db
      .prepare<[], number | null>('SELECT max(position) FROM events')
      .pluck();
    // Without the plus, SQLite plans the statement afresh each time that its limit is bound.
    const select = (rest: string): Database.Statement<unknown[], Row> =>
      this.db.prepare<unknown[], Row>(`SELECT * FROM events WHERE ${rest} LIMIT +?`).raw();
    this.ofStream = select('stream = ? AND revision >= ? ORDER BY revision');
    this.ofLog = select('position > ? ORDER BY position');
    this.ofCategories = select(
      `position > ? AND position <= ? AND (position = ? OR ${CATEGORY} IN (SELECT value FROM json_each(?))) ORDER BY position`,
    );
    this.sharesOfPage = this.db
      .prepare<[number, number], Share>(
        `SELECT category, count(*), max(position) FROM (
           SELECT ${CATEGORY} AS category, position FROM events WHERE position > ? ORDER BY position LIMIT +?)
         GROUP BY category`,
      )
      .raw();
  }

  append(
    events: readonly SealedEvent[],
    premises: readonly Premise[] = [],
  ): Promise<LoggedEvent[]> {
    return new Promise((resolve, reject) => {
      if (this.queue.push({ events, premises, resolve, reject }) === 1)
        this.committing = this.commitSoon();
    });
  }

  readStream(stream: string, fromRevision = 0, limit = -1): Promise<LoggedEvent[]> {
    return this.reading(() => this.toEvents(this.ofStream.all(stream, fromRevision, limit)));
  }

  readAll(after: Position, limit: number): Promise<LoggedEvent[]> {
    const read = (): Row[] => this.ofLog.all(Number(after), limit);
    return this.reading(() =>
      this.toEvents(this.damagedPages.rows(read, Number(after), limit, () => this.lastNumber())),
    );
  }

  /** Only the wanted events and the page's last are parsed, which is most of the cost of a read. */
  override readExcerpt(
    after: Position,
    limit: number,
    wanted: readonly string[],
  ): Promise<Excerpt> {
    return this.reading(() => {
      const shares = this.sharesOfPage.all(Number(after), limit);
      if (shares.length === 0) return { events: [], length: 0, categories: [] };
      const end = Math.max(...shares.map(([, , last]) => last));
      const read = this.toEvents(
        this.ofCategories.all(Number(after), end, end, JSON.stringify(wanted), limit),
      );
      const last = read.at(-1);
      return {
        events: last && wanted.includes(categoryOf(last)) ? read : read.slice(0, -1),
        length: shares.reduce((sum, [, events]) => sum + events, 0),
        categories: shares.map(([category]) => category),
        last,
      };
    });
  }

  override async last(): Promise<LoggedEvent | undefined> {
    const end = Number(await this.end());
    return (await this.readAll(toPosition(Math.max(end - 1, 0)), 1))[0];
  }

  override end(): Promise<Position> {
    return this.reading(() => toPosition(this.lastNumber()));
  }

  async close(): Promise<void> {
    await this.committing;
    this.db.close();
  }

  private lastNumber(): number {
    return this.damagedPages.lastPosition(() => this.lastPosition.get() ?? 0);
  }

  private prepareFile(): void {
    const pragma = (name: string): unknown => this.db.pragma(name, { simple: true });
    const create = (): void => {
      if (pragma('schema_version') === 0) this.db.exec(SCHEMA);
    };
    if (pragma('schema_version') === 0) this.db.transaction(create).immediate();
    if (pragma('application_id') !== APPLICATION_ID) {
      throw new FlisError(
        'unavailable',
        `${this.path} is another program's database, not a flis store.`,
      );
    }
    if (pragma('user_version') !== FORMAT_VERSION) {
      throw new FlisError(
        'unavailable',
        `${this.path} was written by a newer version of flis. Upgrade to open it.`,
      );
    }
  }

  /** Appends that arrive while another process has the lock join the queue, in their order. */
  private async commitSoon(): Promise<void> {
    await setImmediate();
    try {
      await whenFree(() => {
        this.commitQueue();
      });
    } catch (error) {
      for (const { reject } of this.queue.splice(0)) reject(explained(error, this.path));
    }
  }

  private commitQueue(): void {
    const write = (): (LoggedEvent[] | RevisionConflict)[] =>
      this.queue.map((append) => this.write(append));
    this.files.check();
    const outcomes = this.db.transaction(write).immediate();
    this.files.check();
    const appends = this.queue.splice(0);
    outcomes.forEach((outcome, index) => {
      if (Array.isArray(outcome)) appends[index]?.resolve(outcome);
      else appends[index]?.reject(outcome);
    });
  }

  private write({ events, premises }: QueuedAppend): LoggedEvent[] | RevisionConflict {
    const [first] = events;
    if (!first) return [];
    if (first.revision !== (this.lastRevision.get(first.stream) ?? -1) + 1) {
      const found = this.toEvents(this.ofStream.all(first.stream, first.revision, events.length));
      return isStoredAs(events, found) ? found : new RevisionConflict(first.stream);
    }
    if (!premises.every(({ stream, revision, hash }) => this.withHash.get(stream, revision, hash)))
      return new RevisionConflict(first.stream);
    return events.map(({ stream, revision, id, type, data, metadata }) => {
      const row = this.insert.run(
        stream,
        revision,
        id,
        type,
        JSON.stringify(data),
        JSON.stringify(metadata),
      );
      return {
        position: toPosition(row.lastInsertRowid),
        stream,
        revision,
        id,
        type,
        data,
        metadata,
      };
    });
  }

  private async reading<T>(read: () => T): Promise<T> {
    try {
      this.files.checkUnlessFresh();
      return await whenFree(read);
    } catch (error) {
      throw explained(error, this.path);
    }
  }

  private toEvents(rows: readonly Row[]): LoggedEvent[] {
    return rows.map((row) => eventIn(row, this.path));
  }
}
