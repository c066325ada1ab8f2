// The log's rows as an operator reaches them, behind the back of flis.
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import Database from 'better-sqlite3';
import { Client } from 'pg';
import type { LoggedEvent } from '../../../../domain/kernel/log';
import { restoreLog } from '../../../../src/platform/audit/log/restore-log';
import { eventIn, type Row } from '../../../../src/platform/store/rows';
import { tempDir, tempFile } from '../../../support/sandbox';
import { IS_ON_POSTGRES, keepOn, settingsFor, storeOf } from '../../../support/store';

export type Log = readonly LoggedEvent[];

const rowOf = ({ position, stream, revision, id, type, data, metadata }: LoggedEvent) => [
  ...[Number(position), stream, revision, id, type],
  ...[data, metadata].map((each) => JSON.stringify(each)),
];

const eventsAfter = (db: Database.Database, position: number) =>
  db
    .prepare<[number], Row>('SELECT * FROM events WHERE position > ?')
    .raw()
    .all(position)
    .map((row) => eventIn(row, db.name));

export abstract class Backstage {
  abstract dir: string;

  /** Comes before the instances start, and `close` before they are stopped. */
  abstract open(): Promise<void>;
  abstract close(): Promise<void>;
  abstract eventsAfter(position: number): Promise<Log>;
  /** The rows change under open connections, in one transaction. */
  abstract replaceAfter(position: number, events: Log): Promise<void>;
  /** Takes the log away from any running instance. The next to start finds this file's events. */
  abstract replace(file: Buffer): Promise<void>;
  protected abstract lose(isInNewFolder: boolean): Promise<void>;

  /** What `flis restore` does, in the folder that has lost its log or in a new one. */
  async restore(backup: Log, isInNewFolder: boolean) {
    await this.lose(isInNewFolder);
    const events = () => Readable.from(backup)[Symbol.asyncIterator]();
    await restoreLog({ name: 'the backup', events } as any, settingsFor(this.dir));
  }
}

class InSqlite extends Backstage {
  dir = keepOn('', tempDir());
  private db?: Database.Database;

  constructor(file: Buffer) {
    super();
    writeFileSync(this.path, file);
  }

  private get path() {
    return join(this.dir, 'events.db');
  }

  async open() {
    this.db = new Database(this.path);
  }

  async close() {
    this.db?.close();
  }

  async eventsAfter(position: number) {
    return eventsAfter(this.db!, position);
  }

  async replaceAfter(position: number, events: Log) {
    const db = this.db!;
    const insert = db.prepare('INSERT INTO events VALUES (?, ?, ?, ?, ?, ?, ?)');
    db.transaction(() => {
      db.prepare('DELETE FROM events WHERE position > ?').run(position);
      for (const event of events) insert.run(rowOf(event));
    })();
  }

  async replace(file: Buffer) {
    writeFileSync(`${this.path}.new`, file);
    for (const suffix of ['-wal', '-shm']) rmSync(this.path + suffix);
    renameSync(`${this.path}.new`, this.path);
  }

  protected async lose(isInNewFolder: boolean) {
    if (isInNewFolder) this.dir = keepOn('', tempDir());
    else rmSync(this.path);
  }
}

class InPostgres extends Backstage {
  dir = tempDir();
  private readonly url = storeOf(this.dir);
  private readonly schema = settingsFor(this.dir).shared!.namespace;
  private client?: Client;

  /** The file whose events are still to be loaded. */
  constructor(private file?: Buffer) {
    super();
  }

  async open() {
    if (!this.file) return;
    const db = new Database(tempFile(this.file));
    this.file = undefined;
    await this.restore(eventsAfter(db, 0), false);
    db.close();
  }

  async close() {
    await this.client?.end();
    this.client = undefined;
  }

  async eventsAfter(position: number) {
    const rows = await this.sql('SELECT * FROM %.events WHERE position > $1 ORDER BY 1', [
      position,
    ]);
    return rows.map(([at, ...rest]) => eventIn([Number(at), ...rest] as any, this.schema));
  }

  async replaceAfter(position: number, events: Log) {
    await this.sql('BEGIN; LOCK %.log IN EXCLUSIVE MODE');
    await this.sql('DELETE FROM %.events WHERE position > $1', [position]);
    for (const event of events)
      await this.sql('INSERT INTO %.events VALUES ($1, $2, $3, $4, $5, $6, $7)', rowOf(event));
    await this.sql('COMMIT');
  }

  async replace(file: Buffer) {
    await this.sql('TRUNCATE %.events');
    this.file = file;
  }

  protected async lose(isInNewFolder: boolean) {
    await this.sql('DROP SCHEMA IF EXISTS % CASCADE');
    if (isInNewFolder) this.dir = keepOn(this.url, tempDir());
  }

  /** `%` stands for the log's schema. */
  private async sql(statement: string, values: unknown[] = []) {
    if (!this.client) await (this.client = new Client(this.url)).connect();
    const text = statement.replace('%', this.schema);
    return (await this.client.query({ text, values, rowMode: 'array' })).rows;
  }
}

/** A new place in the run's kind of store, which begins with the events of a SQLite file. */
export const backstageWith = (file: Buffer): Backstage =>
  IS_ON_POSTGRES ? new InPostgres(file) : new InSqlite(file);
