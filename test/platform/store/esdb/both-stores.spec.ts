import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { jsonLines } from '../../../support/cli';
import { EXAMPLE, lcd, open, type Sandbox, tempDir, tempFile } from '../../../support/sandbox';
import { esdbServer, keepOn, storeOf } from '../../../support/store';
import { catalogOn, unsteadyCluster } from '../../../support/esdb';

const server = esdbServer();

const ON_ESDB = [
  ['EventStoreDB', async () => server()],
  ['an unsteady cluster', unsteadyCluster],
] as const;

it.each(ON_ESDB)(
  'the worked example gives the same outputs on SQLite and on %s',
  async (_, url) => {
    async function outputsOn(store: string) {
      const flis = await catalogOn(keepOn(store, tempDir()));
      for (const each of jsonLines(readFileSync(join(EXAMPLE, 'transactions.jsonl'), 'utf8')))
        await flis.submit(each);
      await flis.advance('2027-03-01');
      return (await flis.outputs()).map((output) => ({ ...output, id: '', cursor: '' }));
    }
    const embedded = await outputsOn('');
    expect(embedded.map(({ dic }) => dic).join(' ')).toBe('KNA KIF KNA KIF KRE KIM KCM KSS');
    expect(await outputsOn(await url())).toEqual(embedded);
  },
);

describe.each([['SQLite', async () => ''], ...ON_ESDB])('two instances on %s', (_, url) => {
  let instances: Sandbox[];
  beforeEach(async () => {
    const dir = keepOn(await url(), tempDir());
    const first = await catalogOn(dir);
    // On a server they share nothing but the log, as two machines would.
    instances = [first, await open(storeOf(dir) ? keepOn(storeOf(dir), tempDir()) : dir)];
  });

  async function outputs() {
    const [first, second] = await Promise.all(instances.map((each) => each.outputs()));
    expect(second).toEqual(first);
    return first;
  }
  const dics = async () => (await outputs()).map(({ dic }) => dic);

  it('racing on one DCN give one answer', async () => {
    const results = await Promise.all(
      [...instances, ...instances].map((each) => each.submit(lcd(1))),
    );
    expect(await dics()).toEqual(['KNA', 'KIF']);
    for (const result of results)
      expect(result).toMatchObject({ status: 'approved', outputs: await outputs() });
  });

  it('racing on one item approve a change once, and return it as already recorded', async () => {
    const results = await Promise.all(instances.map((each, index) => each.submit(lcd(index + 1))));
    expect(results.map(({ errors }) => errors[0]?.code ?? 'none').sort()).toEqual(['SM', 'none']);
    expect(await dics()).toEqual(['KNA', 'KIF', 'KRE']);
  });

  it('racing on one daily cycle give each output once', async () => {
    const nsns = Array.from({ length: 12 }, (_, index) => `512001${9_100_001 + index}`);
    await instances[0].import(
      tempFile(nsns.map((nsn) => `${nsn},Hardware,Made up,,1.00,EA,H`).join('\n')),
    );
    await Promise.all(
      nsns.map((nsn, n) =>
        instances[n % 2].submit(lcd(0, { nsn, dcn: `757527005${nsn.slice(-7)}` })),
      ),
    );
    await instances[1].submit(lcd(1, { cmd: { sos: 'SMS' } }));
    await Promise.all(instances.map((each) => each.advance('2027-03-01')));
    const all = await outputs();
    expect(new Set(all.map(({ dic, nsn }) => dic + nsn)).size).toBe(all.length);
    const count = (dic: string) => all.filter((output) => output.dic === dic).length;
    expect(['KIM', 'KCM', 'KSS'].map(count)).toEqual([13, 13, 1]);
  });
});
