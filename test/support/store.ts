// Which store stands behind a test's folder. It is SQLite, unless FLIS_TEST_ESDB_URL names a real
// server or FLIS_TEST_STORE=double asks for the double.
import { hash } from 'node:crypto';
import { Settings } from '../../src/platform/store/settings';

const { FLIS_TEST_ESDB_URL: REAL_SERVER = '', FLIS_TEST_STORE: KIND = 'sqlite' } = process.env;
if (!['sqlite', 'double'].includes(KIND)) throw new Error('FLIS_TEST_STORE is sqlite or double.');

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

const defaultServer = REAL_SERVER || KIND === 'double' ? esdbServer() : () => '';
const chosen = new Map<string, string>();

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
