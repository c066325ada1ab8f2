import { setTimeout as sleep } from 'node:timers/promises';
import { InitStore } from '../../src/platform/cycle/init-store';
import { serve } from '../support/cli';
import { becomes, ids, listen } from '../support/delivery';
import { client } from '../support/http';
import { dcnOf, range, repricing, writeCatalog } from '../support/large-catalog';
import { approvals, expectSound, tokenFor } from '../support/operation';
import { onPostgres, ownCluster } from '../support/postgres';
import { open, operator, tempDir } from '../support/sandbox';
import { IS_ON_POSTGRES, keepOn } from '../support/store';

/** `npm run test:postgres` has the long form. */
const CHANGES = IS_ON_POSTGRES ? 600 : 60;
const CALLERS = 8;

type Api = ReturnType<typeof client>;

async function allOutputs(api: Api) {
  const outputs: any[] = [];
  for (let after = ''; ;) {
    const { items, next } = (await api.get(`/v1/outputs?limit=1000${after}`)).body;
    if (items.length === 0) return outputs;
    outputs.push(...items);
    after = `&after=${next}`;
  }
}

onPostgres('two servers with separate data folders on one PostgreSQL', () => {
  it(`take ${CHANGES} changes, each sent to both, through two crashes, and give each output once`, async () => {
    const cluster = await (await ownCluster()).start();
    const machine = () => keepOn(`${cluster.url}?namespace=flis`, tempDir());
    const store = await open(machine());
    await store.app.commands.execute(
      new InitStore({ mode: 'manual', date: '2027-01-05' as any }, operator),
    );
    await store.import(writeCatalog(tempDir(), range(CHANGES / 2)));
    const token = await tokenFor(store);
    const servers = await Promise.all([serve(machine()), serve(machine())]);
    const apis = servers.map(({ url }) => client(url, token));

    const waiting = range(CHANGES).map((serial) => repricing(serial, serial >> 1));
    const heard: any[] = [];
    let refusals = 0;
    const submit = async (api: Api, change: object) => {
      for (; ; await sleep(100)) {
        const { status, headers, body } = await api.post('/v1/transactions', change);
        if (status !== 503) return body;
        expect(headers.get('retry-after')).toBe('5');
        refusals += 1;
      }
    };
    const caller = async () => {
      for (let change; (change = waiting.shift());) {
        const [first, second] = await Promise.all(apis.map((api) => submit(api, change)));
        expect([first.status, second.status]).toEqual(['approved', 'approved']);
        expect(second.outputs).toEqual(first.outputs);
        heard.push(first);
      }
    };
    const crashTwice = async () => {
      for (const third of [1, 2]) {
        while (heard.length < (CHANGES * third) / 3 - CALLERS) await sleep(2);
        const before = refusals;
        await cluster.crash();
        await becomes(() => refusals > before, true);
        await cluster.start();
      }
    };
    await Promise.all([crashTwice(), ...range(CALLERS).map(caller)]);

    const [outputs, others] = await Promise.all(apis.map(allOutputs));
    expect(others).toEqual(outputs);
    expect(new Set(ids(outputs)).size).toBe(2 * CHANGES);
    expect(ids(outputs).sort()).toEqual(ids(heard.flatMap((result) => result.outputs)).sort());
    expect(await approvals(store)).toEqual(range(CHANGES).map(dcnOf));
    const stream = await listen(servers[1].url, token);
    await becomes(() => ids(stream.outputs()), ids(outputs));
    await expectSound(store);
  });
});
