// What follower.ts runs.
import { on } from 'node:events';
import { pathToFileURL } from 'node:url';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import type { Context } from '../context/context';
import { openStore } from '../store/open-store';
import { Settings } from '../store/settings';
import type {
  FollowerData,
  FollowerOrder,
  FollowerReply,
  ManifestPlace,
  PassLength,
} from './follower';
import { ModelDatabase } from './model-database';
import { ModelFiles } from './model-files';
import { type ModelSet, modelSetOf, PLATFORM_MODELS } from './model-set';

/** A context that does not say where its manifest is, or whose manifest fails, stays with the first thread. */
async function modelsOf({ name, file }: ManifestPlace): Promise<ModelSet[]> {
  try {
    const exported = file
      ? ((await import(pathToFileURL(file).href)) as Record<string, Context>)
      : {};
    const manifest = Object.values(exported).find((each) => each.name === name);
    return manifest ? [modelSetOf(name, await manifest.model())] : [];
  } catch {
    return [];
  }
}

async function obey(
  port: MessagePort,
  { folder, connectionString, manifests }: FollowerData,
): Promise<void> {
  // All is loaded before the thread says that it has started, so that no query waits for that.
  const sets = [PLATFORM_MODELS, ...(await Promise.all(manifests.map(modelsOf))).flat()];
  const settings = new Settings(folder, false, undefined, connectionString);
  const store = openStore(settings);
  const opened = new Map<string, ModelDatabase>();
  const passes = new Map<string, Promise<void>>();
  const reply = (message: FollowerReply): void => {
    port.postMessage(message);
  };
  const catchUp = async (owner: string): Promise<PassLength> => {
    const models = sets.find((each) => each.owner === owner);
    if (!models) return undefined;
    const path = new ModelFiles(settings.dataDir, owner).current();
    let database = opened.get(owner);
    if (database?.path !== path) {
      database?.close();
      opened.delete(owner);
      database = await ModelDatabase.open(path, models, store);
      opened.set(owner, database);
    }
    return database.catchUp();
  };
  const pass = async (owner: string): Promise<void> => {
    reply({ owner, events: await catchUp(owner).catch(() => undefined) });
  };

  reply('started');
  // Passes run side by side, so that one owner's long one holds up no other.
  for await (const [order] of on(port, 'message') as AsyncIterable<[FollowerOrder]>) {
    if (order === 'stop') break;
    passes.set(order.owner, pass(order.owner));
  }
  await Promise.all(passes.values());
  for (const database of opened.values()) database.close();
  await store.close();
}

if (parentPort) void obey(parentPort, workerData as FollowerData);
