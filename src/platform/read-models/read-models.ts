import { rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { Injectable } from '@nestjs/common';
import type { Sql } from '../../../projections/kernel/projection';
import { FlisError } from '../errors';
import { EventStore } from '../store/event-store';
import { Settings } from '../store/settings';
import { explained } from '../store/sqlite';
import { Follower } from './follower';
import { ModelDatabase } from './model-database';
import { ModelFiles } from './model-files';

/** How long a query may go on with the file that a rebuild has replaced. */
const RETIREMENT_MS = 60_000;
/** Writes are coming fast when two passes of so many events fall within so short a time. */
const FAST = { events: 200, ms: 5_000 };

/** Follows the log into the read models' own database, whenever a query asks for them. */
@Injectable()
export class ReadModels {
  private readonly files: ModelFiles;
  private readonly retired = new Set<ModelDatabase>();
  private opened?: ModelDatabase;
  private running: Promise<unknown> = Promise.resolve();
  private waiting?: Promise<Sql>;
  private follower?: Follower;
  private longPassesAt = [-Infinity, -Infinity] as readonly [earlier: number, last: number];

  constructor(
    private readonly store: EventStore,
    private readonly settings: Settings,
  ) {
    this.files = new ModelFiles(settings.dataDir);
  }

  /** The read models, with every event in them that was in the log when this was called. */
  current(): Promise<Sql> {
    // A pass that is under way may have read the log's end already, so callers share the next one.
    this.waiting ??= this.running.then(() => {
      this.waiting = undefined;
      return this.catchUp();
    });
    this.running = this.waiting.catch(() => undefined);
    return this.waiting;
  }

  /** Makes them again beside those in use, which every process then leaves. Counts the events. */
  async rebuild(): Promise<number> {
    const path = this.files.fresh();
    try {
      const events = await ModelDatabase.build(path, this.store);
      this.files.switchTo(path);
      return events;
    } catch (error) {
      if (this.files.current() !== path) rmSync(path, { force: true });
      throw explained(error, path);
    }
  }

  async close(): Promise<void> {
    await this.running;
    await this.follower?.stop();
    for (const each of [this.opened, ...this.retired]) each?.close();
  }

  private async catchUp(): Promise<Sql> {
    const path = this.files.current();
    try {
      if (this.opened && this.opened.path !== path) this.retire(this.opened);
      const opened = (this.opened ??= await ModelDatabase.open(path, this.store));
      const events = (await this.onSecondThread(path)) ?? (await opened.catchUp());
      if (events >= FAST.events) this.longPassesAt = [this.longPassesAt[1], performance.now()];
      return opened.sql;
    } catch (error) {
      // A fault in the opening comes with its explanation already; its cause is the fault itself.
      const isOwn = error instanceof FlisError && error.message.includes(path);
      const fault = isOwn ? error.cause : error;
      throw explained(fault, `${path} (the read models, which "flis rebuild" makes again)`);
    }
  }

  /** While writes come fast, this thread is left to go on with them. */
  private async onSecondThread(path: string): Promise<number | undefined> {
    if (performance.now() - this.longPassesAt[0] > FAST.ms || availableParallelism() < 2)
      return undefined;
    const events = await (this.follower ??= new Follower(this.settings)).catchUp();
    // After a rebuild it has filled another file than the one that this query is to read.
    return this.files.current() === path ? events : undefined;
  }

  private retire(old: ModelDatabase): void {
    this.opened = undefined;
    this.retired.add(old);
    setTimeout(() => {
      this.retired.delete(old);
      old.close();
    }, RETIREMENT_MS).unref();
  }
}
