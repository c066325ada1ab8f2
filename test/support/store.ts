// Which store stands behind a test's folder. It is SQLite, unless FLIS_TEST_STORE asks for PostgreSQL
// or the double of EventStoreDB, or FLIS_TEST_ESDB_URL names a real EventStoreDB server.
import { hash } from 'node:crypto';
import { Settings } from '../../src/platform/store/settings';
import { sharedCluster } from './postgres/cluster';

const { FLIS_TEST_ESDB_URL: REAL_SERVER = '', FLIS_TEST_STORE: KIND = 'sqlite' } = process.env;
if (!['sqlite', 'postgres', 'double'].includes(KIND))
  throw new Error('FLIS_TEST_STORE is sqlite, postgres or double.');

export const IS_ON_POSTGRES = KIND === 'postgres';

export const withOption = (url: string, option: string) =>
  `${url}${url.includes('?') ? '&' : '?'}${option}`;

/** Gives the connection string of the real server if there is one, or else of a double. */
export function esdbServer() {
  let double: any;
  beforeAll(async () => {
    if (!REAL_SERVER) double = await (await import('./esdb-double/double')).startDouble();
  });
  afterAll(() => double?.stop());
  return (): string => REAL_SERVER || double.url;
}

function postgresServer() {
  let url = process.env.FLIS_TEST_POSTGRES_URL ?? '';
  beforeAll(async () => void (url ||= await sharedCluster()));
  return () => url;
}

let defaultServer = IS_ON_POSTGRES
  ? postgresServer()
  : REAL_SERVER || KIND === 'double'
    ? esdbServer()
    : () => '';
const chosen = new Map<string, string>();

/** For a spec that crashes its server, and so must have one of its own. */
export const keepAllOn = (server: string) => void (defaultServer = () => server);

/** Puts a folder's log on this server, or in SQLite when it is '', whatever the run's default. */
export function keepOn(server: string, dir: string) {
  chosen.set(dir, server);
  return dir;
}

/** A folder's FLIS_STORE. On a server each folder has its own namespace, and so an empty log. */
export function storeOf(dir: string) {
  const server = chosen.get(dir) ?? defaultServer();
  if (!server || server.includes('namespace=')) return server;
  return withOption(server, `namespace=test_${hash('sha256', dir).slice(0, 16)}`);
}

export const settingsFor = (dir: string, now?: () => Date, elapsedMs?: () => number) =>
  new Settings(dir, true, now, storeOf(dir), elapsedMs);
