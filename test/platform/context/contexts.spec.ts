// The hosts are given a longer list, and the platform serves the made-up library as it does the catalog.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { advanceClock, calendar, CLOCK_ID } from '../../../domain/kernel/calendar';
import { START } from '../../../domain/kernel/log';
import { runCommandLine } from '../../../src/hosts/cli/program';
import { CONTEXTS } from '../../../src/hosts/contexts';
import { startServer } from '../../../src/hosts/http/server';
import { CreateToken } from '../../../src/platform/access/create-token';
import { logOfStore } from '../../../src/platform/audit/log/audited-log';
import { restoreLog } from '../../../src/platform/audit/log/restore-log';
import { replay } from '../../../src/platform/audit/proof/replay';
import { verify } from '../../../src/platform/audit/proof/verify';
import { Contexts } from '../../../src/platform/context/contexts';
import { Feed } from '../../../src/platform/delivery/outputs/feed';
import { RebuildReadModels } from '../../../src/platform/read-models/rebuild-read-models';
import { SqliteSql } from '../../../src/platform/read-models/sqlite-sql';
import { drafts } from '../../../src/platform/store/hash-chain';
import { Streams } from '../../../src/platform/store/streams';
import { collect, exported, exportFile, sandbox, tempDir } from '../../support/audit';
import { becomes, environment, ids, listen, receiver, WEBHOOKS } from '../../support/delivery';
import { client } from '../../support/http';
import { afterTest, lcd, open, operator, type Sandbox } from '../../support/sandbox';
import { settingsFor } from '../../support/store';
import { Lend, library, ListLoans, loan } from './library';

const withLibrary = (options?: Parameters<typeof library>[0]) => ({
  contexts: [...CONTEXTS, library(options)],
});
const loaded = (options?: Parameters<typeof library>[0]) =>
  Contexts.load(withLibrary(options).contexts);

const lend = ({ app }: Sandbox, tool: string, borrower = 'CT') =>
  app.commands.execute(new Lend(tool, borrower));
const loans = ({ app }: Sandbox) => app.queries.execute(new ListLoans());
const rebuild = ({ app }: Sandbox) => app.commands.execute(new RebuildReadModels());
const dics = (outputs: readonly any[]) => outputs.map(({ dic }) => dic);
const logOf = ({ store }: Sandbox) => logOfStore(store, new Date(), 0);
const streamsOf = ({ store, dir }: Sandbox) => new Streams(store, settingsFor(dir));
const filesIn = (dir: string) =>
  readdirSync(dir).filter((name) => /^read-models.*\.db$/.test(name));

const BY_HAND = { date: '2027-01-05', caller: 'test', cause: { kind: 'operator' } } as any;
const write = (flis: Sandbox, aggregate: any, id: string, events: any[]) =>
  streamsOf(flis).update(aggregate, id, () => drafts(events, BY_HAND));

function fileOf({ dir }: Sandbox, owner: string) {
  const db = new Database(join(dir, `read-models-${owner}.db`));
  afterTest(() => db.close());
  return db;
}

/** Two loans that fall due on 19 January, around a change of price whose KIM is due on the 15th. */
async function busy(options?: Parameters<typeof library>[0]) {
  const flis = await sandbox(withLibrary(options));
  await lend(flis, 'saw');
  await flis.submit(lcd(1));
  await lend(flis, 'drill', 'KZ');
  return flis;
}

const BOTH_LOANS = [
  { tool: 'drill', due: '2027-01-19' },
  { tool: 'saw', due: '2027-01-19' },
];

async function served({ dir }: Sandbox, { contexts } = withLibrary()) {
  const server = await startServer(
    settingsFor(dir),
    { host: '127.0.0.1', port: 0 },
    undefined,
    contexts,
  );
  afterTest(() => server.close());
  const { token } = await server.commands.execute(
    new CreateToken({ role: 'operator', activities: [] }, operator),
  );
  return { url: server.url, ...client(server.url, token) };
}

async function command(dir: string, words: string, { contexts } = withLibrary()) {
  let printed = '';
  const keep = (text: any) => Boolean((printed += text));
  const spies = [process.stdout, process.stderr].map((each) =>
    jest.spyOn(each, 'write').mockImplementation(keep),
  );
  try {
    const status = await runCommandLine(
      ['node', 'flis', '--data', dir, ...words.split(' ')],
      contexts,
    );
    return { status, printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

describe('a second context', () => {
  it('does its due work on its own days as the clock advances', async () => {
    const flis = await busy();
    await flis.advance('2027-03-01');
    const events = (await flis.log()).filter(({ type }) => ['KIM', 'TRC', 'KCM'].includes(type));
    expect(events.map(({ type, metadata }) => `${metadata.date} ${type}`)).toEqual([
      '2027-01-15 KIM',
      '2027-01-19 TRC',
      '2027-01-19 TRC',
      '2027-03-01 KCM',
    ]);
  });

  it('has its unfinished work recovered by the cycle', async () => {
    const flis = await busy({ recoveries: [async () => true, async () => false] });
    expect(await flis.cycle()).toMatchObject({ recovered: 1, settled: 0 });
  });

  it('gets snapshots of its long streams, for the version that it declares', async () => {
    const flis = await busy();
    const lent = { type: 'ToolLent', data: { borrower: 'CT', due: '2028-01-01' } };
    await write(flis, loan, 'a/b', Array(600).fill(lent));
    const foldsToLoad = async (snapshotVersion: number) => {
      const evolve = jest.fn(loan.evolve);
      const { state } = await streamsOf(flis).load({ ...loan, evolve, snapshotVersion }, 'a/b');
      expect(state).toEqual({ tool: 'a/b', ...lent.data });
      return evolve.mock.calls.length;
    };
    expect(await foldsToLoad(1)).toBeLessThan(50);
    expect(await foldsToLoad(2)).toBe(600);
  });

  it('is verified: its overdue work is found, and what its own checks find', async () => {
    const flis = await busy();
    expect(await verify(logOf(flis), await loaded())).toMatchObject({ ok: true, inputs: 3 });
    await lend(flis, 'roof');
    const { value: moved } = advanceClock(
      { mode: 'manual', date: BY_HAND.date },
      '2027-01-19' as any,
    ) as any;
    await write(flis, calendar, CLOCK_ID, moved);
    const found = async () =>
      (await verify(logOf(flis), await loaded())).findings.map(
        ({ kind, stream }) => `${kind} ${stream}`,
      );
    expect(await found()).toEqual([
      'malformed loan-roof',
      'overdue item-019000001',
      'overdue loan-drill',
      'overdue loan-roof',
      'overdue loan-saw',
    ]);
    await flis.cycle();
    expect(await found()).toEqual(['malformed loan-roof']);
  });

  it('is replayed: a changed rule is found, and nothing passes unreplayed', async () => {
    const log = logOf(await busy());
    expect(await collect(replay(log, await loaded()))).toMatchObject([
      { same: 3, ruleSets: [{ context: 'catalog' }, { context: 'library', ruleSet: 14 }] },
    ]);
    const sooner = { replayed: [{ data: { due: '2027-01-12' } }, { type: 'TLN' }] };
    expect(await collect(replay(log, await loaded({ days: 7 })))).toMatchObject([
      { kind: 'difference', stream: 'loan-saw', ...sooner },
      { kind: 'difference', stream: 'loan-drill', ...sooner },
      // The library records no basis, so its decisions are of rule set 1.
      { same: 1, differences: 0, earlierDifferences: 2, notReplayed: 0 },
    ]);
    expect((await collect(replay(log, await Contexts.load(CONTEXTS)))).at(-1)).toMatchObject({
      same: 1,
      notReplayed: 2,
    });
  });

  it("has its outputs merged with the catalog's, in every way that they are delivered", async () => {
    environment(WEBHOOKS);
    const flis = await busy();
    const [api, inbox] = [await served(flis), await receiver()];
    await api.send('PUT', '/v1/subscriptions/all', {});
    await api.send('PUT', '/v1/webhooks/all', { url: inbox.url });
    const stream = await listen(api.url, api.token);
    await flis.advance('2027-01-19');

    const all = await flis.outputs();
    expect(dics(all)).toEqual(['TLN', 'KNA', 'KIF', 'TLN', 'KIM', 'TRC', 'TRC']);
    const page = async (query: string) => (await api.get(`/v1/outputs?${query}`)).body.items;
    expect(await page(`limit=3&after=${all[1].cursor}`)).toEqual(all.slice(2, 5));
    expect(dics(await page('to=CT'))).toEqual(['TLN', 'KIM', 'TRC']);
    expect(dics(await page('dic=trc,KNA'))).toEqual(['KNA', 'TRC', 'TRC']);
    await becomes(stream.outputs, all);
    await becomes(() => ids(inbox.taken()), ids(all));

    await api.post('/v1/subscriptions/all/ack', { cursor: all[3].cursor, generation: 1 });
    expect((await api.get('/v1/subscriptions/all')).body.lag).toBe(3);
    expect((await api.get('/v1/subscriptions/all/outputs')).body.items).toEqual(all.slice(4));
  });

  it('says which of its outputs a recipient may read', async () => {
    const flis = await busy();
    await lend(flis, 'master key');
    expect(await flis.outputs({ to: 'CT' })).toMatchObject([{ tool: 'saw' }]);
    expect((await flis.outputs()).at(-1)).toMatchObject({ tool: 'master key' });
  });

  it('holds back every later output while it lags', async () => {
    const flis = await busy();
    const before = await flis.outputs();
    await lend(flis, 'plane');
    await flis.submit(lcd(2, { cmd: { sos: 'SMS' } }));
    await flis.suspense();
    const sources = (await loaded()).all
      .filter(({ outputs }) => outputs)
      .map((context) => [context, new SqliteSql(fileOf(flis, context.name))] as const);
    const feed = new Feed((await flis.log()).at(-1).position, sources);
    expect(feed.page({}, START, 100).items).toEqual(before);
    expect(feed.count({}, START).total).toBe(before.length);
    expect(dics((await flis.outputs()).slice(before.length))).toEqual(['TLN', 'KNA', 'KIF']);
  });

  it('comes through an export and a restore, and through a rebuild', async () => {
    const flis = await busy();
    const dir = tempDir();
    await restoreLog(await exportFile(await exported(flis)), settingsFor(dir));
    const restored = await open(dir, withLibrary());
    expect(await restored.outputs()).toEqual(await flis.outputs());
    expect(await loans(restored)).toEqual(BOTH_LOANS);

    fileOf(restored, 'library').exec('DELETE FROM loans');
    expect(await loans(restored)).toEqual([]);
    const readAll = jest.spyOn(restored.store, 'readAll');
    expect((await rebuild(restored)).readModels).toEqual(
      expect.arrayContaining(['catalog', 'loans']),
    );
    expect(readAll).toHaveBeenCalledTimes(1);
    expect(await loans(restored)).toEqual(BOTH_LOANS);
  });

  it('has a route, a gauge, published outputs and a command', async () => {
    const flis = await busy();
    expect(await command(flis.dir, 'lend plane HD')).toEqual({ status: 0, printed: '' });
    expect((await command(flis.dir, 'outputs --dic TLN --to HD')).printed).toMatch(
      /TLN +HD +the plane/,
    );
    const api = await served(flis);
    expect((await api.get('/v1/loans')).body).toHaveLength(3);
    expect((await api.get('/metrics')).text).toContain('library_tools 3');
    expect((await api.get('/v1/outputs?format=cards')).text).toMatch(/^TLNA02 +RXLOS /m);
    const { paths, components } = (await api.get('/docs-json')).body;
    expect(paths).toHaveProperty(['/v1/loans']);
    expect(components.schemas).toHaveProperty('TRC');
    expect((await api.get('/asyncapi.json')).body.components.messages).toHaveProperty('TRC');
  });
});

describe('contexts side by side', () => {
  it('get the events of their own streams only, each into its own file', async () => {
    const seen: any[] = [];
    const flis = await busy({ onProject: (events) => seen.push(...events) });
    await write(flis, { ...loan, category: 'shed' }, 'axe', [{ type: 'ToolLent', data: {} }]);
    await flis.outputs();
    expect(seen.map(({ stream, type }) => `${stream} ${type}`)).toEqual([
      'loan-saw ToolLent',
      'loan-drill ToolLent',
    ]);
    const indexed = (owner: string) =>
      dics(fileOf(flis, owner).prepare('SELECT dic FROM outputs').all());
    expect([indexed('catalog'), indexed('library')]).toEqual([
      ['KNA', 'KIF'],
      ['TLN', 'TLN'],
    ]);
  });

  it('cost no file while the store does not use them', async () => {
    const flis = await sandbox(withLibrary());
    await flis.advance('2027-02-01');
    await flis.outputs();
    await rebuild(flis);
    expect(await loans(flis)).toEqual([]);
    expect(filesIn(flis.dir).join()).not.toContain('library');
    await lend(flis, 'saw');
    expect(await loans(flis)).toHaveLength(1);
    expect(filesIn(flis.dir)).toContain('read-models-library.db');
  });

  it("leave the other's read models alone when one's version changes", async () => {
    const old = await busy();
    await old.outputs();
    await old.app.close();
    const [catalog, lent] = [fileOf(old, 'catalog'), fileOf(old, 'library')];
    catalog.exec("DELETE FROM outputs WHERE dic = 'KIF'");
    lent.exec('DELETE FROM outputs');
    const flis = await open(old.dir, withLibrary({ version: 2 }));
    expect(dics(await flis.outputs())).toEqual(['TLN', 'KNA', 'TLN']);
  });

  it('go on when the projection of one fails', async () => {
    const onProject = () => {
      throw new Error('a made-up fault');
    };
    const flis = await busy({ onProject });
    await expect(loans(flis)).rejects.toThrow('a made-up fault');
    await expect(flis.advance('2027-03-01')).rejects.toThrow('a made-up fault');
    expect((await flis.item()).cmd[0].unitPrice).toBe('13.10');

    // A feed without the library's outputs would skip them, unless it asks for none.
    await expect(flis.outputs()).rejects.toThrow('a made-up fault');
    expect(dics(await flis.outputs({ dic: 'KIM,KCM' }))).toEqual(['KIM', 'KCM']);

    fileOf(flis, 'catalog').exec('DELETE FROM outputs');
    await expect(rebuild(flis)).rejects.toThrow('a made-up fault');
    expect(await flis.outputs({ dic: 'KCM' })).toHaveLength(1);

    const broken = withLibrary({ onProject });
    expect((await command(flis.dir, 'item 019000001', broken)).status).toBe(0);
    expect(await command(flis.dir, 'token create --role auditor', broken)).toEqual({
      status: 0,
      printed: expect.stringContaining('The due work of the library was not all done'),
    });
  });

  it("go on serving when one's file is damaged, until a rebuild mends it", async () => {
    const flis = await busy();
    writeFileSync(join(flis.dir, 'read-models-library.db'), 'not a database, though long enough');
    const api = await served(flis);
    for (const path of ['/health/ready', '/v1/clock', '/v1/future-file'])
      expect(await api.statusOf('GET', path)).toBe(200);
    expect((await api.get('/metrics')).text).toContain('flis_read_models_up 0');
    expect((await api.get('/v1/loans')).status).toBe(503);
    await rebuild(flis);
    expect((await api.get('/v1/loans')).body).toEqual(BOTH_LOANS);
  });

  it.each([
    [{ aggregates: [{ category: 'item' }] }, 'Both catalog and shed claim the category item.'],
    [{ aggregates: [{ category: 'token' }] }, 'Both platform and shed claim the category token.'],
    [{ outputs: [{ dic: 'KIM' }] }, 'Both catalog and shed claim the output KIM.'],
    [{ aggregates: [{ category: 'tool-box' }] }, 'The category tool-box is not one word.'],
    [
      { projections: { members: [{ handles: [{ category: 'item' }] }] } },
      'The context shed reads the category item, which it does not list.',
    ],
  ])('are refused at the start when one declares %j', async (model: any, problem) => {
    const shed = { name: 'shed', model: async () => ({ aggregates: [], ...model }) };
    await expect(Contexts.load([...CONTEXTS, shed])).rejects.toThrow(problem);
  });
});
