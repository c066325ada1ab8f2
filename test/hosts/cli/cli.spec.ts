import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ownDouble } from '../../support/esdb';
import { flis, flisAlone, json, jsonLines, serve, start } from '../../support/cli';
import { client } from '../../support/http';
import {
  emptySandbox,
  EXAMPLE,
  lcd,
  sandbox,
  SCREW,
  tempDir,
  tempFile,
} from '../../support/sandbox';
import { keepOn } from '../../support/store';

const linesOf = (transactions: object[]) =>
  transactions.map((each) => JSON.stringify(each)).join('\n');

describe('a command that cannot run', () => {
  it.each([
    [['item', SCREW], /There is no store/],
    [['submit', 'missing.jsonl'], /missing.jsonl: there is no such file/],
    [['submit', '--dry-run', join(EXAMPLE, 'transactions.jsonl')], /There is no store/],
    [['import', 'README.md'], /Cannot import README.md/],
    [['init', '--date', '2027-01-05'], /Add --clock manual/],
    [['init', '--clock', 'manual', '--date', '2027-02-30'], /not a day of the calendar/],
    [['advance'], /Give --to, as in --to 2027-03-01\./],
    [['item', SCREW, '--as-of', 'x', '--known-at', 'y'], /--as-of: "x" .* --known-at: "y"/],
    [['subscription', 'ack', 'daas', 'x'], /flis: "x" is not a cursor.* Give --generation/],
    [['outputs', '--format', 'cards', '--json'], /prints cards, not JSON/],
    [['template', 'LCD', '--json'], /prints csv, not JSON/],
    [['suspense', 'KZKZ27005OKE0001', '--listing', 'F-300'], /Leave --listing out/],
    [['demo', '--port', 'x'], /--port: "x"/],
    [['outputs', '--dic', 'KXX'], /"KXX" is not one of/],
    [['token', 'create', '--role', 'submitter'], /needs at least one activity/],
    [['outputs', '--dic', 'KIM', '--dic', 'KSS'], /Give this flag once/],
    [['itme'], /Did you mean item/],
  ])('%j says why, exits with 2 and makes no store', async (args, message) => {
    const dir = join(tempDir(), 'store');
    expect(await flis(dir, args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(dir)).toBe(false);
  });

  it('includes a second init, and a port in use', async () => {
    const { dir } = await sandbox();
    expect(await flis(dir, ['init'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('already'),
    });
    const { port } = new URL((await serve(dir)).url);
    expect(await flisAlone(dir, ['serve', '--port', port])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('port is in use'),
    });
  });
});

it('a second init on EventStoreDB points to FLIS_STORE, since --data would not help', async () => {
  const dir = keepOn((await ownDouble()).url, tempDir());
  await json(dir, ['init']);
  expect(await flis(dir, ['init'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(
      /EventStoreDB at .* already. Name another namespace in FLIS_STORE/,
    ),
  });
});

describe('the command line', () => {
  it('says how to go on after a limit', async () => {
    const store = await sandbox();
    await store.submit(lcd(1));
    const first = await flis(store.dir, ['outputs', '--limit', '1', '--format', 'json']);
    const rest = await json(store.dir, [
      'outputs',
      ...first.stderr.match(/--after .*/)![0].split(' '),
    ]);
    expect([jsonLines(first.stdout), rest]).toMatchObject([[{ dic: 'KNA' }], [{ dic: 'KIF' }]]);
  });

  it('exits with 1 for what is not found or is skipped', async () => {
    const dir = tempDir();
    const [skipped] = await json(
      dir,
      ['import', tempFile('FSC,NIIN\n5305,019000001\n5305,LL9000002\n')],
      1,
    );
    expect(skipped).toMatchObject({ kind: 'skipped', line: 3, column: 'NIIN' });
    expect(await json(dir, ['clock'])).toMatchObject([{ mode: 'calendar' }]);
    expect(await flisAlone(dir, ['item', '019000002'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('not in the catalog'),
    });
  });

  it("runs a file dry from standard input, with each transaction seeing the earlier ones' effects", async () => {
    const store = await sandbox();
    const before = await store.log();
    const { stdout } = await flis(store.dir, ['submit', '-', '--dry-run', '--json'], {
      input: `${linesOf([lcd(1), lcd(2)])}\nnonsense`,
    });
    expect(jsonLines(stdout)).toMatchObject([
      { status: 'approved', dryRun: true },
      { errors: [{ code: 'SM' }] },
      { status: 'unprocessable', line: 3, errors: [{ rule: 'gate.readable' }] },
    ]);
    expect(await store.log()).toEqual(before);
  });

  it.each([
    ['history', SCREW],
    ['future'],
    ['roll-ups'],
    ['suspense', '--status', 'cleared'],
    ['outputs'],
  ])('prints %s for a person', async (...args) => {
    const store = await sandbox();
    await store.submit(lcd(1));
    expect((await flis(store.dir, args)).stdout).toMatch(/^(Date|Effective) .*\n2027-0/);
  });

  it("keeps an item's name from driving the terminal", async () => {
    const store = await emptySandbox();
    await store.import(tempFile('FSC,NIIN,ITEM_NAME\n5305,019000001,A\x1b[2JB\n'));
    expect((await flis(store.dir, ['item', SCREW])).stdout).toContain('A\\x1b[2JB');
  });

  it('revokes a token for a server that is running, and stores no token', async () => {
    const store = await sandbox();
    const { url, child, closed } = await serve(store.dir);
    const token = (
      await flis(store.dir, ['token', 'create', '--role', 'subscriber', '--activity', 'daas'])
    ).stdout.trim();
    expect(await client(url, token).get('/v1/outputs')).toMatchObject({ status: 200 });
    const [{ id, activities }] = await json(store.dir, ['token', 'list']);
    await json(store.dir, ['token', 'revoke', id]);
    expect([activities, await client(url, token).get('/v1/outputs')]).toMatchObject([
      ['DAAS'],
      { status: 401 },
    ]);
    expect(JSON.stringify(await store.log())).not.toContain(token.slice(-64));
    child.kill('SIGTERM');
    expect(await closed).toEqual([0, null]);
  });

  it('serves a demo, and deletes it afterwards', async () => {
    const { url, token, data, child, closed } = await serve(tempDir(), 'demo');
    const { body } = await client(url, token).get(`/v1/outputs?dic=KIM&nsn=${SCREW}`);
    expect(body.items).toMatchObject([{ to: ['CT', 'GM', 'HD', 'TU'] }]);
    child.kill('SIGINT');
    await closed;
    expect(existsSync(data)).toBe(false);
  });
});

describe('several processes', () => {
  it('finish a batch that one was killed in, with each output once', async () => {
    const store = await emptySandbox();
    const nsns = Array.from({ length: 1500 }, (_, index) => `512001${9_000_001 + index}`);
    await store.import(
      tempFile(nsns.map((nsn) => `${nsn},Hardware,Made up,,1.00,EA,H`).join('\n')),
    );
    const file = tempFile(
      linesOf(nsns.map((nsn) => lcd(0, { nsn, dcn: `757527005${nsn.slice(-7)}` }))),
    );

    const { child, closed } = start(store.dir, ['submit', file, '--json']);
    await once(child.stdout, 'data');
    child.kill('SIGKILL');
    await closed;
    await Promise.all([json(store.dir, ['submit', file]), json(store.dir, ['submit', file])]);
    await Promise.all([1, 2].map(() => json(store.dir, ['advance', '--to', '2027-03-01'])));

    const outputs = (await json(store.dir, ['outputs'])).map(({ dic, nsn }) => dic + nsn);
    expect([outputs.length, new Set(outputs).size]).toEqual([6000, 6000]);
  });
});
