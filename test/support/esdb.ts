import { join } from 'node:path';
import { EventStoreDBClient } from '@eventstore/db-client';
import { InitStore } from '../../src/platform/cycle/init-store';
import { openStore } from '../../src/platform/store/open-store';
import { Settings } from '../../src/platform/store/settings';
import { afterTest, EXAMPLE, open, operator, tempDir } from './sandbox';
import { startDouble } from './esdb-double/double';

/** A double for one test, which may break it. */
export async function ownDouble(...options: Parameters<typeof startDouble>) {
  const double = await startDouble(...options);
  afterTest(() => double.stop());
  return double;
}

/** The store as the service opens it. */
export function storeAt(url: string) {
  const store = openStore(new Settings(tempDir(), true, undefined, url));
  afterTest(() => store.close());
  return store;
}

/** The client as another application uses it. */
export function nativeClient(url: string) {
  const client = EventStoreDBClient.connectionString(url);
  afterTest(() => client.dispose());
  return client;
}

export const valuesOf = (events: any[]) => events.map(({ data }) => data.value);

/** Gives a value at the first call, and nothing afterwards. */
export function firstTime<T>(value: T) {
  const left = [value];
  return () => left.pop();
}

/** A folder's store with a manual clock and the example catalog. */
export async function catalogOn(dir: string) {
  const flis = await open(dir);
  await flis.app.commands.execute(
    new InitStore({ mode: 'manual', date: '2027-01-05' as any }, operator),
  );
  await flis.import(join(EXAMPLE, 'catalog'));
  return flis;
}

/** A cluster that loses its reply to every fifth append, and elects another leader each time. */
export async function unsteadyCluster() {
  const double = await ownDouble({ nodes: 3 });
  const seen = new Set<string>();
  double.appendFault = (_, [{ id }]) => {
    if (seen.has(id) || seen.add(id).size % 5 !== 1) return undefined;
    double.elect(seen.size % 3);
    return 'drop-after-writing';
  };
  return double.url;
}
