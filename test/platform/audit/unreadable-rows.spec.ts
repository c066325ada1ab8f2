import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { positionIn } from '../../../domain/kernel/cursor';
import { tamper } from '../../support/audit';
import { flis, json, jsonLines } from '../../support/cli';
import { asLines } from '../../support/large-catalog';
import { lcd, open, sandbox, tempDir, tempFile } from '../../support/sandbox';
import { storeOf } from '../../support/store';

const ITEM = 'item-019000001';
const ROW = `WHERE stream = '${ITEM}' AND revision = 1`;

async function closedStore() {
  const store = await sandbox();
  for (const serial of [1, 2, 3]) await store.submit(lcd(serial));
  const [log, outputs] = [await store.log(), await store.outputs()];
  await store.app.close();
  return { dir: store.dir, log, outputs };
}

function wipePageOf(dir: string, id: string) {
  const path = join(dir, 'events.db');
  const bytes = readFileSync(path);
  const start = Math.floor(bytes.lastIndexOf(id) / 4_096) * 4_096;
  writeFileSync(path, bytes.fill('x', start, start + 4_096));
}

const second = (log: any[]) => log.filter(({ stream }) => stream === ITEM)[1];

it.each<[string, (store: any) => unknown]>([
  ['data that is no JSON', (store) => tamper(store, `UPDATE events SET data = '{oops' ${ROW}`)],
  ['metadata that is none', (store) => tamper(store, `UPDATE events SET metadata = '' ${ROW}`)],
  ['null', (store) => tamper(store, `UPDATE events SET data = 'null', metadata = 'null' ${ROW}`)],
  ['a damaged page', ({ dir, log }) => wipePageOf(dir, second(log).id)],
])('export and verify name an event with %s, and give the rest', async (_, damage) => {
  const store = await closedStore();
  const { dir, log } = store;
  damage(store);

  const [{ events, findings }] = await json(dir, ['audit', 'verify'], 1);
  const named = findings
    .filter(({ kind }) => kind === 'malformed')
    .map(({ cursor }) => positionIn(cursor));
  expect(events).toBe(log.length);
  expect(findings).toContainEqual(expect.objectContaining({ stream: ITEM, revision: 1 }));
  expect(findings.map(({ kind }) => kind)).not.toContain('altered');

  const { status, stdout, stderr } = await flis(dir, ['export']);
  expect([status, stderr]).toEqual([1, expect.stringContaining(`Event 1 of ${ITEM}`)]);
  const rest = (all: any[]) => all.filter(({ position }) => position && !named.includes(position));
  expect(rest(jsonLines(stdout))).toEqual(rest(log));
  expect(rest(log).length).toBeGreaterThan(log.length / 2);

  const refusal = { status: 2, stderr: expect.stringMatching(/vent \d+ of \w+-/) };
  expect(await flis(tempDir(), ['restore', tempFile(stdout)])).toMatchObject(refusal);
  for (const command of [['audit', 'seal'], ['audit', 'replay'], ['rebuild']])
    expect(await flis(dir, command)).toMatchObject(refusal);
});

it('export gets past a damaged page at the end of the log', async () => {
  const { dir, log } = await closedStore();
  wipePageOf(dir, log.at(-1).id);
  const { status, stdout } = await flis(dir, ['export']);
  expect([status, jsonLines(stdout).at(-1).events]).toEqual([1, log.length]);
});

it("one item's damaged stream stops neither the feed nor another item", async () => {
  const store = await closedStore();
  tamper(store, `UPDATE events SET data = '{oops' ${ROW}`);
  const submit = (transaction: object) =>
    flis(store.dir, ['submit', tempFile(JSON.stringify(transaction))]);
  expect(await json(store.dir, ['outputs'])).toEqual(store.outputs);
  const file = tempFile(asLines([lcd(4), lcd(6, { nsn: '5305-01-900-0098' })]));
  expect(await json(store.dir, ['submit', file], 1)).toMatchObject([
    {
      line: 1,
      status: 'unprocessable',
      errors: [{ rule: 'gate.damaged', message: expect.stringContaining(ITEM) }],
    },
    { line: 2, status: 'returned', dcn: lcd(6).dcn },
  ]);
  expect(await flis(store.dir, ['advance', '--to', '2027-03-01'])).toMatchObject({ status: 2 });
  expect(await submit(lcd(5, { nsn: '5305-01-900-0099' }))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(lcd(5).dcn),
    stderr: expect.stringContaining(ITEM),
  });
});

it('an import and a file of prices go on past an item whose stream is damaged', async () => {
  const { dir } = await closedStore();
  tamper({ dir }, `UPDATE events SET data = '{oops' ${ROW}`);
  const store = await open(dir);
  const { skippedRows } = await store.import(
    tempFile('FSC,NIIN,ITEM_NAME\n5305,019000001,BOLT\n5305,019000098,BOLT\n'),
  );
  expect(skippedRows).toMatchObject([{ line: 2, message: expect.stringContaining(ITEM) }]);
  expect(await store.store.readStream('item-019000098')).not.toEqual([]);

  const prices = ['019000001', '019000099'].map((niin) => `KZDS  5305${niin}000001400\n`);
  expect(await flis(dir, ['surcharge', tempFile(prices.join(''))])).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('line 2'),
    stderr: expect.stringContaining(ITEM),
  });
});

it('a cursor still holds when its own event and the last one have lost their data', async () => {
  const store = await closedStore();
  const [first, ...rest] = store.outputs;
  const rows = `id = '${first.id}' OR position = ${store.log.length}`;
  tamper(store, `UPDATE events SET data = '{oops' WHERE ${rows}`);
  expect(await json(store.dir, ['outputs', '--after', first.cursor])).toEqual(rest);
});

it('read models that have yet to take in a damaged event stop, and skip no output', async () => {
  const store = await sandbox();
  await store.outputs();
  await store.submit(lcd(1));
  tamper(store, "UPDATE events SET data = '{oops' WHERE type = 'KNA'");
  await expect(store.outputs()).rejects.toThrow(`of ${ITEM} is not JSON`);
});

it("a deleted row fails its item's reads and a rebuild, and no answer leaves it out", async () => {
  const store = await closedStore();
  tamper(store, `DELETE FROM events ${ROW}`);
  expect(await flis(store.dir, ['history', '019000001'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`event 1 of ${ITEM} is missing`),
  });
  if (storeOf(store.dir)) return;
  expect(await flis(store.dir, ['rebuild'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('it lacks 1 of its events'),
  });
  expect(await json(store.dir, ['outputs'])).toEqual(store.outputs);
  for (const name of readdirSync(store.dir))
    if (name.startsWith('read-models')) rmSync(join(store.dir, name));
  expect(await flis(store.dir, ['outputs'])).toMatchObject({ status: 2, stdout: '' });
  expect(await flis(store.dir, ['audit', 'verify'])).toMatchObject({ status: 1 });
  expect(await flis(store.dir, ['export'])).toMatchObject({ status: 1 });
});

it('a log that has lost its end is warned of, once', async () => {
  const store = await closedStore();
  const cut = store.log.find(({ stream }) => stream === `suspense-${lcd(3).dcn}`);
  tamper(store, `DELETE FROM events WHERE position >= ${Number(cut?.position)}`);
  expect((await flis(store.dir, ['outputs'])).stderr).toContain('The log has lost events');
  expect(await flis(store.dir, ['outputs'])).toMatchObject({ status: 0, stderr: '' });
});

it("one entity's damaged mailing list costs a file only that entity's inputs and rows", async () => {
  const { dir } = await closedStore();
  const address = (entity: string, code: string) => ({
    id: code,
    action: 'addAddress',
    entity,
    code,
    priority: '1',
    lines: ['DEPOT', 'DAYTON OH'],
    zip: '45402',
  });
  await json(dir, ['mailing', 'submit', tempFile(asLines([address('DL', 'D000001')]))]);
  tamper({ dir }, "UPDATE events SET data = '{oops' WHERE type = 'AddressAdded'");
  const inputs = tempFile(asLines([address('DL', 'D000002'), address('CG', 'C000001')]));
  expect(await json(dir, ['mailing', 'submit', inputs], 2)).toMatchObject([
    { line: 2, status: 'approved' },
  ]);
  const rows = ['DL,D000003', 'CG,C000002'].map((row) => `${row},1,DEPOT,DAYTON OH,45402\n`);
  const table = tempFile(`entity,code,priority,line1,line2,zip\n${rows.join('')}`);
  expect(await json(dir, ['mailing', 'load', table], 2)).toMatchObject([
    { code: 'C000002', status: 'added' },
  ]);
});
