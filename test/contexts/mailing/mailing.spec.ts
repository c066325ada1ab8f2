// The context over a real store, by its command line and its routes.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SubmitInputs } from '../../../src/contexts/mailing/inputs/submit-inputs';
import { runCommandLine } from '../../../src/hosts/cli/program';
import { environment } from '../../support/delivery';
import { serverOn } from '../../support/http';
import { EXAMPLE, open, operator, ROOT, tempDir, tempFile } from '../../support/sandbox';
import { storeOf } from '../../support/store';

const DISC = 'FEDLOG0001';
const asLines = (inputs: object[]) => inputs.map((each) => JSON.stringify(each)).join('\n');

async function store(addresses: string | null = join(EXAMPLE, 'mailing/addresses.csv')) {
  const dir = tempDir();
  const run = async (...words: string[]) => {
    const printed = { stdout: '', stderr: '' };
    const spies = (['stdout', 'stderr'] as const).map((name) =>
      jest
        .spyOn(process[name], 'write')
        .mockImplementation((text: any) => Boolean((printed[name] += text)) || true),
    );
    const named = words.includes('--data') ? words[words.indexOf('--data') + 1] : dir;
    environment({ FLIS_STORE: storeOf(named) });
    const status = await runCommandLine(['node', 'flis', '--data', dir, ...words]).finally(() =>
      spies.forEach((spy) => spy.mockRestore()),
    );
    return { status, ...printed };
  };
  const json = async (...words: string[]): Promise<any[]> =>
    (await run(...words, '--json')).stdout
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  const submit = (...inputs: object[]) => json('mailing', 'submit', tempFile(asLines(inputs)));
  await run('init', '--clock', 'manual', '--date', '2027-01-05');
  await run('mailing', 'submit', join(EXAMPLE, 'mailing/products.jsonl'));
  if (addresses) await run('mailing', 'load', addresses);
  const expectSound = async () => {
    expect(await json('audit', 'verify')).toMatchObject([{ findings: [] }]);
    expect(await json('audit', 'replay')).toMatchObject([
      { differences: 0, earlierDifferences: 0, notReplayed: 0 },
    ]);
  };
  const all = async () => (await json('mailing', 'find')).map((each) => ({ ...each, version: 0 }));
  return { dir, run, json, submit, expectSound, all };
}

const move = {
  id: 'move',
  action: 'changeAllAddresses',
  entity: 'DL',
  text: { from: 'MAIN ST', to: 'MAIN STREET' },
};
const awkward = {
  id: 'odd',
  action: 'addAddress',
  entity: 'DL',
  code: '000000*',
  priority: '0',
  lines: ['=1+1', '', '  <b>"Ünï" & 😀, co', '+BOSTON MA'],
  zip: '02134',
};

it('loses nothing through a load, a global change and an extract in each form', async () => {
  const first = await store();
  await first.submit(awkward);
  const [trial] = await first.json('mailing', 'submit', tempFile(asLines([move])), '--dry-run');
  expect(trial).toMatchObject({
    status: 'approved',
    count: 2,
    affected: ['D000001', 'D000003'],
    dryRun: true,
  });
  const counted = { ...move, expect: trial.count };
  expect(
    await first.submit({ ...move, expect: 3 }, counted, counted, { ...counted, expect: 1 }),
  ).toMatchObject([
    { errors: [{ code: '1156' }] },
    { status: 'approved' },
    { status: 'approved', duplicate: true, count: 2 },
    { errors: [{ rule: 'mailing.input.id-taken', code: '1050' }, {}] },
  ]);
  const expected = (await first.all()).filter(({ entity }) => entity === 'DL');
  expect(expected.slice(0, 2)).toMatchObject([
    { lines: awkward.lines },
    { lines: expect.arrayContaining(['100 MAIN STREET']) },
  ]);

  for (const format of ['load', 'csv', 'xlsx', 'download']) {
    const out = join(tempDir(), `list.${format}`);
    await first.run('mailing', 'extract', '--entity', 'DL', '--format', format, '--out', out);
    const text = readFileSync(out, 'utf8');
    if (format === 'csv') expect(text).toContain(",'=1+1,");
    const length = { load: 344, download: 384 }[format];
    if (length)
      expect(
        new Set(
          text
            .slice(0, -1)
            .split('\n')
            .map((line) => [...line].length),
        ),
      ).toEqual(new Set([length]));
    if (format === 'download')
      expect(text.split('\n')[1].slice(15, 55)).toBe('DLD000001149017     MADE-UP SUPPLY DEPOT');
    const copy = await store(out);
    expect(await copy.all()).toEqual(
      format === 'download' ? expected.map((each) => ({ ...each, distribution: [] })) : expected,
    );
    expect((await first.run('mailing', 'load', out)).stdout).toMatch(
      /^0 added, [1-9]\d* unchanged, 0 returned/,
    );
  }
  await first.expectSound();
});

it('reads records at the positions of table 9.3.19.3, where a bad one costs no other', async () => {
  const { json, all, expectSound } = await store(null);
  const address = (start: string, zip: string) =>
    start + 'MADE-UP STATION'.padEnd(40) + 'NORFOLK VA'.padEnd(280) + zip;
  const file = tempFile(
    [
      address('ANVN00001  ', '23511'),
      address('ANVN00001A1', ''),
      'nonsense',
      address('ANVN00001B1', '23511'),
      `DNVN00001B${DISC}000012`,
      `DTLT000001${DISC}000001`,
    ].join('\r\n'),
  );
  const outcomes = async (...flags: string[]) =>
    (await json('mailing', 'load', file, ...flags)).map(
      ({ status, errors }) => errors[0]?.code ?? status,
    );
  const expected = ['added', '1180', 'IV', 'added', 'added', '1081'];
  expect([await outcomes('--dry-run'), await all()]).toEqual([expected, []]);
  expect(await outcomes()).toEqual(expected);
  expect(await json('mailing', 'find', 'N00001')).toMatchObject([
    { addresses: [{ code: 'N00001B', distribution: [{ dln: DISC, copies: 12 }] }] },
  ]);
  await expectSound();
});

it('refuses a table that would lose part of each address, and restores the zero of a ZIP code', async () => {
  const { run, all } = await store(null);
  const load = (text: string) => run('mailing', 'load', tempFile(text), '--entity', 'CG');
  expect(await load('AA,PIC,Address 1,Address 2,City\nC000001,1,BASE,PIER 1,BOSTON')).toMatchObject(
    { status: 2, stderr: expect.stringContaining('"City"') },
  );
  await load('AA;PIC;Address 1;Address 2;Zip Code\nC000001;1;BASE;BOSTON MA;2134');
  expect(await all()).toMatchObject([{ entity: 'CG', zip: '02134' }]);
});

it('names a column that has values and no heading, and an entity or product that is unknown', async () => {
  const { run } = await store(null);
  const file = tempFile('entity,code,priority,line1,,line2,\nCG,C000001,1,BASE,PIER 1,DOCKS,\n');
  const { stdout, stderr } = await run('mailing', 'load', file);
  expect([stdout, stderr.match(/Column \d/g)]).toEqual([
    expect.stringMatching(/^1 added/),
    ['Column 5'],
  ]);
  for (const inquiry of ['find', 'products'])
    expect(await run('mailing', inquiry, '--entity', 'ZZ', '--dln', 'FEDLOG0002')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/1138.*1042/s),
    });
});

it("finishes a product's deletion after a crash, by the cycle or before a list's next input", async () => {
  const { dir, run, json, submit, all, expectSound } = await store();
  const crashing = await open(dir);
  const append = crashing.store.append.bind(crashing.store);
  jest
    .spyOn(crashing.store, 'append')
    .mockImplementation((events) =>
      events[0].stream.startsWith('mailingList')
        ? Promise.reject(new Error('crash'))
        : append(events),
    );
  const send = async (app: typeof crashing.app, ...inputs: object[]) => {
    for await (const result of await app.commands.execute(
      new SubmitInputs(inputs.map((input) => ({ input })) as any, operator),
    ))
      expect(result.errors).toEqual([]);
  };
  await expect(
    send(crashing.app, { id: 'gone', action: 'deleteProduct', dln: DISC }),
  ).rejects.toThrow('crash');
  await send(
    (await open(dir)).app,
    { id: 'back', action: 'addProduct', dln: DISC, title: 'NEW' },
    { id: 'one', action: 'addDistribution', entity: 'DL', code: 'D000002', dln: DISC, copies: 7 },
  );
  const receivers = async () =>
    (await all())
      .filter(({ distribution }) => distribution.some(({ dln }: any) => dln === DISC))
      .map(({ code }) => code);
  expect(await receivers()).toEqual(['D000002', 'N00001A']);
  const [{ problems, underWay }] = await json('audit', 'verify');
  // The lists of NV and TL are still behind.
  expect(problems + underWay).toBe(2);
  await run('cycle');
  expect(await receivers()).toEqual(['D000002']);
  expect(await submit({ id: 'gone', action: 'deleteProduct', dln: DISC })).toMatchObject([
    { duplicate: true, count: 5 },
  ]);
  await expectSound();
});

it('processes requests by priority, prints each as the list then was, and survives a restore', async () => {
  const { dir, run, json, submit, expectSound } = await store();
  const labels = { action: 'requestLabels', entity: 'DL', criteria: [{ dln: DISC }] };
  await submit(
    { ...labels, id: 'now', priority: 1, sets: 3 },
    { ...labels, id: 'tonight', form: 'H' },
  );
  const print = (request: string, ...flags: string[]) =>
    run('mailing', 'labels', '--request', request, ...flags);
  const sets = (await print('DL.now')).stdout.split('\f');
  expect([sets.length, sets[0].split('\n').length, await print('DL.tonight')]).toMatchObject([
    3,
    2 * 18 + 1,
    { status: 2 },
  ]);
  await submit({ id: 'less', action: 'deleteAddress', entity: 'DL', code: 'D000001' });
  await run('advance', '--to', '2027-01-06');
  expect((await print('DL.now', '--from-set', '2')).stdout).toBe(sets.slice(1).join('\f'));
  expect((await print('DL.tonight')).stdout).toMatch(
    /^D000002 +D000003[^a-z]*MADE-UP TEST STATION/,
  );
  const status = await json('mailing', 'requests');
  expect(status).toMatchObject([
    { addresses: 4, closedOn: '2027-01-05' },
    { addresses: 3, closedOn: '2027-01-06' },
  ]);

  const restored = tempDir();
  const there = (...words: string[]) => run(...words, '--data', restored);
  const exported = execFileSync(
    process.execPath,
    [join(ROOT, 'dist/src/main.js'), 'export', '--data', dir],
    { env: { ...process.env, FLIS_STORE: storeOf(dir) } },
  );
  await there('restore', tempFile(exported));
  await there('rebuild');
  expect((await there('mailing', 'labels', '--request', 'DL.now')).stdout).toBe(sets.join('\f'));

  await run('advance', '--to', '2027-02-05');
  expect(await json('mailing', 'requests')).toEqual(status.slice(1));
  await expectSound();
});

it('lets a token reach only its own entities, and keeps an address text on a page', async () => {
  const { dir, submit, expectSound } = await store();
  await submit(awkward, {
    id: 'x',
    action: 'requestExtract',
    entity: 'DL',
    criteria: [{ all: true }],
    priority: 1,
  });
  const server = await serverOn(dir);
  const [navy, dlsc, cataloger] = [
    await server.as('submitter', 'NV'),
    await server.as('subscriber', 'DL'),
    await server.as('submitter', 'KZ'),
  ];
  for (const path of [
    'addresses?entity=DL',
    'addresses/DL/D000001',
    'labels?entity=DL',
    'extract?entity=DL',
    'reports/dln-list?entity=DL',
    'products?entity=DL',
    'requests?entity=DL',
  ])
    expect([path, (await navy.get(`/v1/mailing/${path}`)).status]).toEqual([path, 403]);
  expect((await navy.get('/v1/mailing/extract?request=DL.x')).status).toBe(404);
  for (const path of ['addresses', 'requests', 'reports/dln-entities', 'extract'])
    expect((await navy.get(`/v1/mailing/${path}`)).text).not.toMatch(/D00000|DLSC|DL\.x/);
  expect((await navy.get(`/v1/mailing/products?dln=${DISC}`)).body.items).toMatchObject([
    { addresses: 1, copies: 3 },
  ]);
  for (const input of [
    { action: 'deleteAddress', entity: 'DL', code: 'D000001' },
    { action: 'deleteProduct', dln: DISC },
    { action: 'requestReport', report: 'dln-list' },
  ])
    expect(await navy.post('/v1/mailing/inputs', { id: 'try', ...input })).toMatchObject({
      status: 422,
      body: { errors: [{ code: '1089' }] },
    });
  expect((await navy.post('/v1/mailing/loads', `DDLD000001FIIG000002000001`)).text).toContain(
    '1089',
  );
  const page = (await dlsc.get('/v1/mailing/labels?format=html')).text;
  expect([page.includes('<b>'), page.includes('&#60;b&#62;')]).toEqual([false, true]);
  expect([
    (await navy.get('/v1/me')).body.contexts,
    (await cataloger.get('/v1/me')).body.contexts,
  ]).toEqual([['catalog', 'mailing'], ['catalog']]);
  await expectSound();
});

it('is not loaded by the commands of a store that does not use it', () => {
  const dir = tempDir();
  const hook = tempFile(
    "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')))",
    'hook.cjs',
  );
  for (const words of [['import', join(EXAMPLE, 'catalog')], ['outputs']]) {
    const { stderr } = spawnSync(
      process.execPath,
      ['-r', hook, join(ROOT, 'dist/src/main.js'), ...words, '--data', dir],
      { encoding: 'utf8' },
    );
    expect(stderr.match(/(?<=(contexts|domain|projections)\/mailing\/).*/g)?.sort()).toEqual([
      'cli/commands.js',
      'manifest.js',
      'name.js',
    ]);
  }
});
