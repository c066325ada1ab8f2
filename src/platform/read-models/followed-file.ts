import type { Sql } from '../../../projections/kernel/projection';
import { FlisError } from '../errors';
import type { EventStore } from '../store/event-store';
import { explained } from '../store/sqlite';
import type { PassLength } from './follower';
import { ModelDatabase, type Warn } from './model-database';
import type { ModelFiles } from './model-files';
import type { ModelSet } from './model-set';

/** How long a query may go on with the file that a rebuild has replaced. */
const RETIREMENT_MS = 60_000;
/** Writes are coming fast when two passes of so many events fall within so short a time. */
const FAST = { events: 200, ms: 5_000 };

/** Follows the log into one owner's file. It shares no lock, queue or failure with another's. */
export class FollowedFile {
  private readonly retired = new Set<ModelDatabase>();
  private opened?: ModelDatabase;
  private running: Promise<unknown> = Promise.resolve();
  private waiting?: Promise<Sql>;
  private longPassesAt = [-Infinity, -Infinity] as readonly [earlier: number, last: number];
  private isClosed = false;

  constructor(
    readonly models: ModelSet,
    readonly files: ModelFiles,
    private readonly store: EventStore,
    private readonly passOnSecondThread: () => Promise<PassLength>,
    private readonly warn: Warn,
  ) {}

  exists(): boolean {
    return this.opened !== undefined || this.files.exists();
  }

  /** The read models, with every event in them that was in the log when this was called. */
  current(): Promise<Sql> {
    if (this.isClosed) return Promise.reject(new FlisError('stopping', 'The service is stopping.'));
    // A pass that is under way may have read the log's end already, so callers share the next one.
    this.waiting ??= this.running.then(() => {
      this.waiting = undefined;
      return this.catchUp();
    });
    this.running = this.waiting.catch(() => undefined);
    return this.waiting;
  }

  /** Lets the passes that were asked for finish, and starts no more. */
  async stop(): Promise<void> {
    this.isClosed = true;
    await this.running;
  }

  close(): void {
    for (const each of [this.opened, ...this.retired]) each?.close();
  }

  private async catchUp(): Promise<Sql> {
    const path = this.files.current();
    try {
      if (this.opened && this.opened.path !== path) this.retire(this.opened);
      const opened = (this.opened ??= await this.open(path));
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

  private async open(path: string): Promise<ModelDatabase> {
    const opened = await ModelDatabase.open(path, this.models, this.store, this.warn);
    this.files.removeUndivided();
    return opened;
  }

  /** While writes come fast, this thread is left to go on with them. */
  private async onSecondThread(path: string): Promise<PassLength> {
    if (performance.now() - this.longPassesAt[0] > FAST.ms) return undefined;
    const events = await this.passOnSecondThread();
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
