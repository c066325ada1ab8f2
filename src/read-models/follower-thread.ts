// What follower.ts runs.
import { setTimeout } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { Settings } from '../settings';
import { connectStore } from '../store/open-store';
import { ReadModels } from './read-models';

/** Each pass is a commit, and the more events share one, the less each costs. */
const PAUSE_MS = 500;

async function follow(settings: Settings, signal: AbortSignal): Promise<void> {
  const store = await connectStore(settings);
  const readModels = new ReadModels(store, settings);
  try {
    while (!signal.aborted) {
      await readModels.current();
      await setTimeout(PAUSE_MS, undefined, { signal }).catch(() => undefined);
    }
  } finally {
    await readModels.close();
    await store.close();
  }
}

if (parentPort) {
  const stop = new AbortController();
  parentPort.once('message', () => {
    stop.abort();
  });
  void follow(new Settings(workerData as string), stop.signal);
}
