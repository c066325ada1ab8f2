import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';

export interface Follower {
  stop(): Promise<void>;
}

/**
 * Keeps the read models close behind the log from another core, while this thread writes a batch.
 * It is only one more follower, so nothing depends on it: what it leaves undone, or fails on, the
 * next query meets.
 */
export function startFollower(dataDir: string): Follower {
  if (availableParallelism() < 2) return { stop: () => Promise.resolve() };
  const worker = new Worker(join(__dirname, 'follower-thread.js'), {
    workerData: dataDir,
    execArgv: [],
  });
  const ended = once(worker, 'exit').catch(() => undefined);
  return {
    async stop() {
      worker.postMessage('stop');
      await ended;
    },
  };
}
