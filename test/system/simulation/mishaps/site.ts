// Instances on one log, and what an operator may do to that log.
import { cursorOf } from '../../../../domain/kernel/cursor';
import type { LoggedEvent } from '../../../../domain/kernel/log';
import { isAddressed } from '../../../../domain/kernel/output';
import type { EventStore } from '../../../../src/platform/store/event-store';
import { afterTest, open, type Sandbox } from '../../../support/sandbox';
import type { Random } from '../../seeds';
import { type Backstage, backstageWith, type Log } from './backstage';
import { Machine } from './machine';

export type { Log };

export const outputsIn = (log: Log) =>
  log.filter(isAddressed<LoggedEvent>).map((event) => ({ id: event.id, cursor: cursorOf(event) }));

export class Site {
  readonly machine = new Machine();
  instances: Sandbox[] = [];
  /** The surviving history, as read behind the back of flis. */
  log: Log = [];
  private readonly backstage: Backstage;
  private ambush?: { callsLeft: number; backup: Log };

  constructor(
    private readonly random: Random,
    file: Buffer,
  ) {
    this.backstage = backstageWith(file);
    afterTest(() => this.backstage.close());
  }

  any() {
    return this.random.pick(this.instances);
  }

  async start(count: number) {
    const { now, elapsedMs } = this.machine;
    const wrap = (store: EventStore) => this.watched(store);
    await this.backstage.open();
    while (this.instances.length < count)
      this.instances.push(await open(this.backstage.dir, { now, elapsedMs, wrap }));
    this.log = [];
    await this.look();
  }

  async stop() {
    await this.backstage.close();
    for (const { app } of this.instances.splice(0)) await app.close();
  }

  /** Brings `log` up to date. */
  async look() {
    this.log = [...this.log, ...(await this.backstage.eventsAfter(this.log.length))];
  }

  restore(backup: Log, isInNewFolder: boolean) {
    return this.backstage.restore(backup, isInNewFolder);
  }

  /** The rows change under open connections, as when a shared database is restored. */
  async restoreBeneath(backup: Log) {
    const shared = backup.filter(({ metadata }, at) => {
      return metadata.hash === this.log[at]?.metadata.hash;
    }).length;
    await this.backstage.replaceAfter(shared, backup.slice(shared));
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
    return this.backstage.replace(file);
  }

  private watched(store: EventStore): EventStore {
    const port: any = { close: () => store.close() };
    for (const method of ['append', 'readStream', 'readAll', 'readExcerpt', 'end', 'last'])
      port[method] = async (...given: unknown[]) => {
        if (this.ambush && this.ambush.callsLeft-- === 0)
          await this.restoreBeneath(this.ambush.backup);
        return (store as any)[method](...given);
      };
    return port;
  }
}
