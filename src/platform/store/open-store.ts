import { accessSync, constants, existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { calendar, CLOCK_ID } from '../../../domain/kernel/calendar';
import { streamName } from '../../../domain/kernel/log';
import { codeOf, FlisError, messageOf } from '../errors';
import type { EsdbTarget } from './esdb/connection-string';
import type { EventStore } from './event-store';
import { LazyEventStore } from './lazy-event-store';
import { LOG_FILE, refuseLostLog } from './lost-log';
import type { Settings } from './settings';
import { whenFree } from './sqlite';
import { SqliteEventStore } from './sqlite-event-store';

const MAKE_ONE = 'Make one with "flis init" or "flis import"';

/** A log's first event sets its clock. */
const hasBegun = async (store: EventStore): Promise<boolean> =>
  (await store.readStream(streamName(calendar, CLOCK_ID), 0, 1)).length > 0;

function makeFolder(dataDir: string): void {
  try {
    mkdirSync(dataDir, { recursive: true });
  } catch (cause) {
    throw new FlisError(
      'unavailable',
      `Cannot make the data folder ${dataDir}: ${messageOf(cause)}`,
      { cause },
    );
  }
}

/** SQLite would open such a store for reading, and fail only at the first write. */
function refuseReadOnly(paths: readonly string[]): void {
  for (const path of paths) {
    try {
      accessSync(path, constants.W_OK);
    } catch (cause) {
      if (codeOf(cause) === 'ENOENT') continue;
      throw new FlisError('unavailable', `Cannot use ${path}: it is read-only to this user.`, {
        cause,
      });
    }
  }
}

/**
 * SQLite would take an empty file for a new database. Files of read models show that this log once
 * had events.
 */
function refuseEmptied(dataDir: string, path: string): void {
  const wasUsed = readdirSync(dataDir).some((name) => name.startsWith('read-models'));
  if (wasUsed && statSync(path, { throwIfNoEntry: false })?.size === 0) {
    throw new FlisError(
      'unavailable',
      `${path} is damaged: it is empty. Restore a backup into a new folder.`,
    );
  }
}

function openEmbedded({ dataDir, create }: Settings): EventStore {
  const path = join(dataDir, LOG_FILE);
  refuseLostLog(dataDir);
  if (!create && !existsSync(path)) {
    throw new FlisError(
      'unavailable',
      `There is no store in ${dataDir}. ${MAKE_ONE}, or name another with --data.`,
    );
  }
  makeFolder(dataDir);
  if (create) refuseReadOnly([dataDir, path, `${path}-wal`, `${path}-shm`]);
  refuseEmptied(dataDir, path);
  return new SqliteEventStore(path);
}

async function openEsdb(target: EsdbTarget, settings: Settings): Promise<EventStore> {
  // Loaded here, so that users of SQLite never wait for gRPC to load.
  const { EsdbEventStore } = await import('./esdb/esdb-event-store.js');
  const store = new EsdbEventStore(target);
  try {
    if (!(await hasBegun(store)) && !settings.create) {
      throw new FlisError(
        'unavailable',
        `There is no store in ${settings.place}. ${MAKE_ONE}, or name another in FLIS_STORE.`,
      );
    }
    makeFolder(settings.dataDir);
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}

/** EventStoreDB is not called until the store is first used. */
export function openStore(settings: Settings): EventStore {
  const { esdb } = settings;
  return esdb ? new LazyEventStore(() => openEsdb(esdb, settings)) : openEmbedded(settings);
}

/** Resolves once the store has answered and the data folder is there. */
export const connectStore = async (settings: Settings): Promise<EventStore> =>
  settings.esdb ? openEsdb(settings.esdb, settings) : whenFree(() => openEmbedded(settings));
