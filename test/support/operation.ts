import { startServer } from '../../src/hosts/http/server';
import { CreateToken } from '../../src/platform/access/create-token';
import { OpenLog } from '../../src/platform/audit/log/audited-log';
import { connectStore } from '../../src/platform/store/open-store';
import { collect, emptySandbox } from './audit';
import { environment } from './delivery';
import { faulty } from './faulty-store';
import { client } from './http';
import { range, writeCatalog } from './large-catalog';
import { replay, verify } from './proof';
import { afterTest, operator, type Sandbox, tempDir } from './sandbox';
import { settingsFor } from './store';

/** A SQLite store on 2027-01-05 with this many items. */
export async function catalogOf(items: number) {
  const store = await emptySandbox();
  await store.import(writeCatalog(tempDir(), range(items)));
  return store;
}

export const tokenFor = async ({ app }: Sandbox) =>
  (await app.commands.execute(new CreateToken({ role: 'operator', activities: [] }, operator)))
    .token;

/** A server in this process, whose appends wait while the test holds them. */
export async function heldServer(store: Sandbox, variables: Record<string, string> = {}) {
  environment(variables);
  const settings = settingsFor(store.dir);
  const real = await connectStore(settings);
  const gate = { waiting: 0, opened: Promise.resolve(), release: () => {} };
  const server = await startServer(
    settings,
    { host: '127.0.0.1', port: 0 },
    {
      ...faulty(() => undefined)(real),
      async append(events) {
        gate.waiting += 1;
        await gate.opened;
        gate.waiting -= 1;
        return real.append(events);
      },
    },
  );
  afterTest(() => (gate.release(), server.close()));
  const hold = () => void (gate.opened = new Promise((resolve) => (gate.release = resolve)));
  return { ...server, gate, hold, api: client(server.url, await tokenFor(store)) };
}

/** Each sample by its name and labels, as they are written. */
export async function scrape(api: ReturnType<typeof client>): Promise<Record<string, number>> {
  const { text } = await api.get('/metrics');
  return Object.fromEntries(
    [...text.matchAll(/^([a-z].*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]),
  );
}

/** The hashes hold, nothing is left open, and every decision comes out the same again. */
export async function expectSound({ app }: Sandbox) {
  const log = () => app.queries.execute(new OpenLog());
  expect(await verify(await log())).toMatchObject({ ok: true, findings: [], underWay: 0 });
  expect(await collect(replay(await log()))).toMatchObject([
    { kind: 'summary', differences: 0, notReplayed: 0 },
  ]);
}

/** The DCN of each approval in the log, sorted. One that is there twice shows twice. */
export const approvals = async (store: Sandbox) =>
  (await store.log())
    .filter(({ type }) => type === 'KNA')
    .map(({ data }) => data.dcns[0])
    .sort();
