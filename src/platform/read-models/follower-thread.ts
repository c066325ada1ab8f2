// What follower.ts runs.
import { on } from 'node:events';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { openStore } from '../store/open-store';
import { Settings } from '../store/settings';
import type { FollowerData, FollowerOrder, FollowerReply } from './follower';
import { ModelDatabase } from './model-database';
import { ModelFiles } from './model-files';

async function obey(port: MessagePort, { folder, connectionString }: FollowerData): Promise<void> {
  const settings = new Settings(folder, false, undefined, connectionString);
  const [store, files] = [openStore(settings), new ModelFiles(settings.dataDir)];
  let opened: ModelDatabase | undefined;
  const catchUp = async (): Promise<FollowerReply> => {
    const path = files.current();
    if (opened?.path !== path) {
      opened?.close();
      opened = undefined;
    }
    return (opened ??= await ModelDatabase.open(path, store)).catchUp();
  };

  port.postMessage(undefined);
  for await (const [order] of on(port, 'message') as AsyncIterable<[FollowerOrder]>) {
    if (order === 'stop') break;
    port.postMessage(await catchUp().catch(() => undefined));
  }
  opened?.close();
  await store.close();
}

if (parentPort) void obey(parentPort, workerData as FollowerData);
