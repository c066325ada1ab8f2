import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Context } from '../context/context';
import type { Settings } from '../store/settings';

/** A context's name, and the module that exports its manifest. */
export type ManifestPlace = Pick<Context, 'name' | 'file'>;

export interface FollowerData extends Pick<Settings, 'folder' | 'connectionString'> {
  readonly manifests: readonly ManifestPlace[];
}

/** Asks for one pass into an owner's file, or for the thread to end. */
export type FollowerOrder = { readonly owner: string } | 'stop';

/** How many events a pass went over. Undefined when there was no pass, or it failed. */
export type PassLength = number | undefined;

export type FollowerReply = 'started' | { readonly owner: string; readonly events: PassLength };

/**
 * A second thread that follows the log into the read models. Nothing depends on it: when it cannot
 * make a pass, the first thread makes it, and reports any error.
 */
export class Follower {
  private readonly worker: Worker;
  private readonly ended: Promise<unknown>;
  private readonly passes = new Map<string, (events: PassLength) => void>();
  private isReady = false;

  constructor({ folder, connectionString }: Settings, contexts: readonly ManifestPlace[]) {
    const manifests = contexts.map(({ name, file }) => ({ name, file }));
    this.worker = new Worker(join(__dirname, 'follower-thread.js'), {
      workerData: { folder, connectionString, manifests } satisfies FollowerData,
      execArgv: [],
      // The smaller its limit, the sooner V8 collects.
      resourceLimits: { maxOldGenerationSizeMb: 256 },
    });
    this.worker.on('message', (reply: FollowerReply) => {
      if (reply === 'started') this.isReady = true;
      else this.end(reply.owner, reply.events);
    });
    this.ended = once(this.worker, 'exit')
      .catch(() => undefined)
      .finally(() => {
        this.isReady = false;
        for (const owner of this.passes.keys()) this.end(owner, undefined);
      });
  }

  /**
   * Makes a pass, unless it is still starting, is in the middle of one for that owner, or has
   * ended.
   */
  catchUp(owner: string): Promise<PassLength> {
    if (!this.isReady || this.passes.has(owner)) return Promise.resolve(undefined);
    this.worker.postMessage({ owner } satisfies FollowerOrder);
    return new Promise((resolve) => this.passes.set(owner, resolve));
  }

  async stop(): Promise<void> {
    this.worker.postMessage('stop' satisfies FollowerOrder);
    await this.ended;
  }

  private end(owner: string, events: PassLength): void {
    this.passes.get(owner)?.(events);
    this.passes.delete(owner);
  }
}
