// Instances on one SQLite log, and what an operator may do to that log.
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import Database from 'better-sqlite3';
import { cursorOf } from '../../../../domain/kernel/cursor';
import type { LoggedEvent } from '../../../../domain/kernel/log';
import { isAddressed } from '../../../../domain/kernel/output';
import { restoreLog } from '../../../../src/platform/audit/log/restore-log';
import type { EventStore } from '../../../../src/platform/store/event-store';
import { Settings } from '../../../../src/platform/store/settings';
import { eventIn, type Row } from '../../../../src/platform/store/rows';
import { afterTest, open, type Sandbox, tempDir } from '../../../support/sandbox';
import { keepOn } from '../../../support/store';
import type { Random } from '../../seeds';
import { Machine } from './machine';

export type Log = readonly LoggedEvent[];

export const outputsIn = (log: Log) =>
  log.filter(isAddressed<LoggedEvent>).map((event) => ({ id: event.id, cursor: cursorOf(event) }));

export class Site {
  readonly machine = new Machine();
  instances: Sandbox[] = [];
  /** The surviving history, as read from the file behind the back of flis. */
  log: Log = [];
  private dir = keepOn('', tempDir());
  private db?: Database.Database;
  private ambush?: { callsLeft: number; backup: Log };

  constructor(
    private readonly random: Random,
    file: Buffer,
  ) {
    writeFileSync(this.path, file);
    afterTest(() => this.db?.close());
  }

  private get path() {
    return join(this.dir, 'events.db');
  }

  any() {
    return this.random.pick(this.instances);
  }

  async start(count: number) {
    const { now, elapsedMs } = this.machine;
    const wrap = (store: EventStore) => this.watched(store);
    while (this.instances.length < count)
      this.instances.push(await open(this.dir, { now, elapsedMs, wrap }));
    this.db = new Database(this.path);
    this.log = [];
    this.look();
  }

  async stop() {
    this.db?.close();
    for (const { app } of this.instances.splice(0)) await app.close();
  }

  /** Brings `log` up to date. */
  look() {
    const added = this.db!.prepare<[number], Row>('SELECT * FROM events WHERE position > ?')
      .raw()
      .all(this.log.length);
    this.log = [...this.log, ...added.map((row) => eventIn(row, this.path))];
  }

  /** What `flis restore` does, in the folder that has lost its log or in a new one. */
  async restore(backup: Log, isInNewFolder: boolean) {
    if (isInNewFolder) this.dir = keepOn('', tempDir());
    else rmSync(this.path);
    const file: any = {
      name: 'the backup',
      events: () => Readable.from(backup)[Symbol.asyncIterator](),
    };
    await restoreLog(file, Settings.embedded(this.dir, true));
  }

  /** The rows change under open connections, as when a shared database is restored. */
  restoreBeneath(backup: Log) {
    const db = this.db!;
    const insert = db.prepare('INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?)');
    const shared = backup.filter(({ metadata }, at) => {
      return metadata.hash === this.log[at]?.metadata.hash;
    }).length;
    db.transaction(() => {
      db.prepare('DELETE FROM events WHERE position > ?').run(shared);
      for (const { stream, revision, id, type, data, metadata } of backup.slice(shared))
        insert.run(stream, revision, id, type, JSON.stringify(data), JSON.stringify(metadata));
    })();
    this.log = backup;
  }

  /** Restores between two of the calls that some work makes on the store. Says whether it came to that. */
  async restoreDuring(work: () => Promise<unknown>, backup: Log, afterCalls: number) {
    this.ambush = { callsLeft: afterCalls, backup };
    await work();
    const { hasStruck } = this;
    this.ambush = undefined;
    return hasStruck;
  }

  /** Whether the log has been restored during the work that is in hand. */
  get hasStruck() {
    return this.ambush !== undefined && this.ambush.callsLeft < 0;
  }

  replaceFile(file: Buffer) {
    writeFileSync(`${this.path}.new`, file);
    for (const suffix of ['-wal', '-shm']) rmSync(this.path + suffix);
    renameSync(`${this.path}.new`, this.path);
  }

  private watched(store: EventStore): EventStore {
    const port: any = { close: () => store.close() };
    for (const method of ['append', 'readStream', 'readAll', 'readExcerpt', 'end', 'last'])
      port[method] = (...given: unknown[]) => {
        if (this.ambush && this.ambush.callsLeft-- === 0) this.restoreBeneath(this.ambush.backup);
        return (store as any)[method](...given);
      };
    return port;
  }
}
