import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Settings } from '../store/settings';

export type FollowerData = Pick<Settings, 'folder' | 'connectionString'>;
export type FollowerOrder = 'catch-up' | 'stop';

/** How many events a pass took in. Undefined when there was no pass, or it failed. */
export type FollowerReply = number | undefined;

/**
 * A second thread that follows the log into the read models. It is only one more follower, so
 * nothing depends on it: what it cannot do, the first thread does, or meets the same error at.
 */
export class Follower {
  private readonly worker: Worker;
  private readonly ended: Promise<unknown>;
  private isIdle = false;
  private onReply?: (reply: FollowerReply) => void;

  constructor({ folder, connectionString }: FollowerData) {
    this.worker = new Worker(join(__dirname, 'follower-thread.js'), {
      workerData: { folder, connectionString } satisfies FollowerData,
      execArgv: [],
      // The smaller its limit, the sooner V8 collects.
      resourceLimits: { maxOldGenerationSizeMb: 256 },
    });
    // Its first message says that it has started.
    this.worker.on('message', (reply: FollowerReply) => {
      this.isIdle = true;
      this.onReply?.(reply);
    });
    this.ended = once(this.worker, 'exit')
      .catch(() => undefined)
      .finally(() => {
        this.isIdle = false;
        this.onReply?.(undefined);
      });
  }

  /** Makes a pass, unless it is still starting, is in the middle of one, or has ended. */
  catchUp(): Promise<FollowerReply> {
    if (!this.isIdle) return Promise.resolve(undefined);
    this.isIdle = false;
    this.order('catch-up');
    return new Promise((resolve) => (this.onReply = resolve));
  }

  async stop(): Promise<void> {
    this.order('stop');
    await this.ended;
  }

  private order(order: FollowerOrder): void {
    this.worker.postMessage(order);
  }
}
