import { accessSync, constants, existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { calendar, CLOCK_ID } from '../../../domain/kernel/calendar';
import { streamName } from '../../../domain/kernel/log';
import { codeOf, FlisError, NoStore, messageOf } from '../errors';
import type { EventStore, Purpose } from './event-store';
import { KnownLog } from './known-log';
import { LazyEventStore } from './lazy-event-store';
import { LOG_FILE, refuseLostLog } from './lost-log';
import type { Settings, SharedTarget } from './settings';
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
    throw new NoStore(
      'unavailable',
      `There is no store in ${dataDir}. ${MAKE_ONE}, or name another with --data.`,
    );
  }
  makeFolder(dataDir);
  if (create) refuseReadOnly([dataDir, path, `${path}-wal`, `${path}-shm`]);
  refuseEmptied(dataDir, path);
  return new SqliteEventStore(path);
}

/** Hears what is risky about a server's settings. */
type Warn = (warning: string) => void;

interface SharedStore extends EventStore {
  /** Comes before any other call, and learns which log the server has. Gives any warnings. */
  prepare(): Promise<readonly string[]>;
}

/** Each adapter is loaded here, so that nobody waits for the client of a store that they do not use. */
async function adapterFor(
  target: SharedTarget,
  known: KnownLog,
  purpose: Purpose,
): Promise<SharedStore> {
  return target.kind === 'EventStoreDB'
    ? new (await import('./esdb/esdb-event-store.js')).EsdbEventStore(target, known)
    : new (await import('./postgres/postgres-event-store.js')).PostgresEventStore(
        target,
        known,
        purpose,
      );
}

async function openShared(
  target: SharedTarget,
  { place, dataDir }: Settings,
  purpose: Purpose,
  warn?: Warn,
): Promise<EventStore> {
  const known = new KnownLog(place, dataDir);
  // Asked first, because another process on this folder may begin the log meanwhile.
  const wasUsed = known.wasUsed();
  const store = await adapterFor(target, known, purpose);
  try {
    for (const warning of await store.prepare()) warn?.(warning);
    if (wasUsed && known.expected === undefined && purpose !== 'restore') throw known.lost();
    if (purpose === 'use' && !(await hasBegun(store))) {
      throw new NoStore(
        'unavailable',
        `There is no store in ${place}. ${MAKE_ONE}, or name another in FLIS_STORE.`,
      );
    }
    makeFolder(dataDir);
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}

/** Resolves once the store has answered and the data folder is there. */
export const connectStore = async (settings: Settings, warn?: Warn): Promise<EventStore> =>
  settings.shared
    ? openShared(settings.shared, settings, settings.create ? 'create' : 'use', warn)
    : whenFree(() => openEmbedded(settings));

/** A server is not called until the store is first used. */
export const openStore = (settings: Settings): EventStore =>
  settings.shared ? new LazyEventStore(() => connectStore(settings)) : openEmbedded(settings);

/** A restore may take the place of a log that is lost, and go on with one that is half restored. */
export const openForRestore = async (settings: Settings, warn?: Warn): Promise<EventStore> =>
  settings.shared ? openShared(settings.shared, settings, 'restore', warn) : connectStore(settings);
