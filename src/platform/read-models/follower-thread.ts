// What follower.ts runs.
import { on } from 'node:events';
import { pathToFileURL } from 'node:url';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Context } from '../context/context';
import { openStore } from '../store/open-store';
import { Settings } from '../store/settings';
import type { FollowerData, FollowerOrder, FollowerReply } from './follower';
import { ModelDatabase } from './model-database';
import { ModelFiles } from './model-files';
import { type ModelSet, modelSetOf, PLATFORM_MODELS } from './model-set';

async function modelsOf({ owner, manifestFile }: FollowerOrder): Promise<ModelSet> {
  if (!manifestFile) return PLATFORM_MODELS;
  const exported = (await import(pathToFileURL(manifestFile).href)) as Record<string, Context>;
  const manifest = Object.values(exported).find(({ name }) => name === owner);
  if (!manifest) throw new Error(`${manifestFile} exports no context named ${owner}.`);
  return modelSetOf(owner, await manifest.model());
}

async function obey(port: MessagePort, { folder, connectionString }: FollowerData): Promise<void> {
  const settings = new Settings(folder, false, undefined, connectionString);
  const store = openStore(settings);
  const opened = new Map<string, ModelDatabase>();
  const passes = new Map<string, Promise<void>>();
  const reply = (message: FollowerReply): void => {
    port.postMessage(message);
  };
  const catchUp = async (order: FollowerOrder): Promise<number> => {
    const path = new ModelFiles(settings.dataDir, order.owner).current();
    let database = opened.get(order.owner);
    if (database?.path !== path) {
      database?.close();
      opened.delete(order.owner);
      database = await ModelDatabase.open(path, await modelsOf(order), store);
      opened.set(order.owner, database);
    }
    return database.catchUp();
  };
  const pass = async (order: FollowerOrder): Promise<void> => {
    reply({ owner: order.owner, events: await catchUp(order).catch(() => undefined) });
  };

  reply('started');
  // Passes run side by side, so that one owner's long one holds up no other.
  for await (const [order] of on(port, 'message') as AsyncIterable<[FollowerOrder | 'stop']>) {
    if (order === 'stop') break;
    passes.set(order.owner, pass(order));
  }
  await Promise.all(passes.values());
  for (const database of opened.values()) database.close();
  await store.close();
}

if (parentPort) void obey(parentPort, workerData as FollowerData);
