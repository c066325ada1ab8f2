// Each fault is real, and is met by a real process. The limits are set by a POSIX shell and setpriv.
import {
  chmodSync,
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { becomes, ids } from '../support/delivery';
import { approvals, catalogOf, expectSound, tokenFor } from '../support/operation';
import { catalogOn, ownDouble } from '../support/esdb';
import { announced, flis, flisAlone, json, jsonLines, serve, start } from '../support/cli';
import { client } from '../support/http';
import { afterTest, lcd, open, tempDir, tempFile, useRealDisk } from '../support/sandbox';
import { keepOn } from '../support/store';
import { asLines, dcnOf, range, repricing, writeCatalog } from '../support/large-catalog';

useRealDisk();

const onLinux = process.platform === 'linux' ? describe : describe.skip;

/** No file may grow past this size. A write beyond it fails, as on a full disk. */
const withRoomFor = (bytes: number) => [
  'sh',
  '-c',
  `ulimit -f ${Math.ceil(bytes / 512)}; exec "$@"`,
  'sh',
];

/** Root passes over a file's mode only by a capability, so the child goes without it. */
const UNPRIVILEGED = process.getuid?.() === 0 ? ['setpriv', '--bounding-set=-dac_override'] : [];

const refusal = (cause: RegExp) => ({
  status: 2,
  stderr: expect.stringMatching(new RegExp(`^flis: [^\\n]*${cause.source}[^\\n]*\\n$`)),
});

async function closedStore(items: number) {
  const store = await catalogOf(items);
  await store.submit(repricing(0, 0));
  await store.outputs();
  const token = await tokenFor(store);
  await store.app.close();
  return { dir: store.dir, token, log: join(store.dir, 'events.db') };
}

onLinux('a disk that fills up', () => {
  it('stops a batch with a clear message, which then goes on with nothing lost or doubled', async () => {
    const { dir } = await closedStore(20);
    const file = tempFile(asLines(range(400).map((serial) => repricing(serial, serial % 20))));
    const full = await flisAlone(dir, ['submit', file, '--json'], { through: withRoomFor(1e6) });
    expect(full).toMatchObject(refusal(/Cannot use .*\.db.*disk/));
    const answered = jsonLines(full.stdout);
    expect(answered.length).toBeGreaterThan(1);

    const again = await json(dir, ['submit', file]);
    expect(again.slice(0, answered.length)).toEqual(
      answered.map((each) => ({ ...each, duplicate: true })),
    );
    const store = await open(dir);
    expect(await approvals(store)).toEqual(range(400).map(dcnOf));
    await expectSound(store);
  });

  it('is named when it stops an import, or the copy of a pipe', async () => {
    const { dir } = await closedStore(1);
    const through = withRoomFor(500_000);
    const catalog = writeCatalog(tempDir(), range(2_000));
    expect(await flisAlone(dir, ['import', catalog], { through })).toMatchObject(refusal(/disk/));
    expect(
      await flisAlone(dir, ['submit', '-'], { through, input: ' '.repeat(1e6) }),
    ).toMatchObject(refusal(/disk/));
    await expectSound(await open(dir));
  });

  it('has a server answer 503 and stay up, and keep all that it acknowledged', async () => {
    const { dir, token } = await closedStore(20);
    const server = await announced(
      start(dir, ['serve', '--port', '0', '--json'], {}, withRoomFor(500_000)),
    );
    const api = client(server.url, token);
    let [serial, answer] = [0, await api.post('/v1/transactions', repricing(0, 0))];
    while (answer.status === 200)
      answer = await api.post('/v1/transactions', repricing((serial += 1), serial % 20));
    expect(answer).toMatchObject({
      status: 503,
      body: { detail: expect.stringContaining('disk') },
    });
    expect(answer.headers.get('retry-after')).toBe('5');
    expect(await api.post('/v1/batches', ' '.repeat(600_000))).toMatchObject({ status: 503 });
    expect((await api.get('/health/live')).status).toBe(200);
    server.child.kill('SIGTERM');
    expect(await server.closed).toEqual([0, null]);

    const store = await open(dir);
    expect(await approvals(store)).toEqual(expect.arrayContaining(range(serial).map(dcnOf)));
    await store.cycle();
    await expectSound(store);
  });

  it('fails a command whose results could not be written', async () => {
    const { dir } = await closedStore(1);
    const through = ['sh', '-c', 'exec "$@" > /dev/full', 'sh'];
    for (const command of ['outputs', 'export'])
      expect(await flisAlone(dir, [command, '--json'], { through })).toMatchObject(
        refusal(/no space left/),
      );
  });
});

onLinux('a read-only store', () => {
  it.each(['its files', 'its folder too'])(
    'is named and left as it was, with %s',
    async (extent) => {
      const { dir, log } = await closedStore(1);
      const before = readFileSync(log);
      for (const name of readdirSync(dir)) chmodSync(join(dir, name), 0o444);
      if (extent !== 'its files') chmodSync(dir, 0o555);
      afterTest(() => chmodSync(dir, 0o755));

      const input = asLines([repricing(1, 0)]);
      for (const args of [
        ['submit', '-'],
        ['serve', '--port', '0'],
      ])
        expect(await flisAlone(dir, args, { input, through: UNPRIVILEGED })).toMatchObject(
          refusal(/read-only/),
        );
      expect(readFileSync(log).equals(before)).toBe(true);
    },
  );
});

describe('a damaged store', () => {
  const overwrite = (path: string, from: number, length: number) => {
    const file = openSync(path, 'r+');
    writeSync(file, Buffer.alloc(length, 'x'), 0, length, from);
    closeSync(file);
  };

  it.each([
    ['in its header', (log: string) => overwrite(log, 0, 100)],
    ['in its pages', (log: string) => overwrite(log, 4_096, statSync(log).size - 4_096)],
    [
      'by being cut short',
      (log: string) => writeFileSync(log, readFileSync(log).subarray(0, 10_000)),
    ],
    ['by being emptied', (log: string) => writeFileSync(log, '')],
  ])('%s is named, and is not written to', async (_, damage) => {
    const { dir, log } = await closedStore(20);
    damage(log);
    const before = readFileSync(log);
    for (const args of [
      ['submit', '-'],
      ['serve', '--port', '0'],
    ]) {
      expect(await flis(dir, args, { input: asLines([repricing(1, 0)]) })).toMatchObject(
        refusal(/events\.db.*(damaged|not a database)/),
      );
    }
    expect(readFileSync(log).equals(before)).toBe(true);
  });

  it('in its read models alone says to rebuild, which mends it', async () => {
    const { dir } = await closedStore(1);
    const before = await json(dir, ['outputs']);
    overwrite(join(dir, 'read-models-catalog.db'), 0, 100);
    rmSync(join(dir, 'read-models-catalog.db-wal'), { force: true });
    expect(await flis(dir, ['outputs'])).toMatchObject(refusal(/flis rebuild/));
    await json(dir, ['rebuild']);
    expect(await json(dir, ['outputs'])).toEqual(before);
  });
});

it('a port in use is named, and the server that has it goes on', async () => {
  const { dir, token } = await closedStore(1);
  const { url } = await serve(dir);
  const second = await flis(dir, ['serve', '--port', new URL(url).port]);
  expect(second).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^flis: .*port is in use.*\n$/),
  });
  expect((await client(url, token).post('/v1/transactions', repricing(1, 0))).status).toBe(200);
});

describe('an EventStoreDB that is away', () => {
  async function onDouble() {
    const double = await ownDouble();
    const store = await catalogOn(keepOn(`${double.url}&defaultDeadline=1500`, tempDir()));
    return { double, store };
  }

  it('is named by a command and by a server that is starting', async () => {
    const { double, store } = await onDouble();
    double.leader.become('down');
    for (const args of [
      ['submit', '-'],
      ['serve', '--port', '0'],
    ]) {
      expect(await flis(store.dir, args, { input: asLines([lcd(1)]) })).toMatchObject(
        refusal(/Cannot reach EventStoreDB at 127.0.0.1/),
      );
    }
  });

  it('is waited out by "outputs --follow", which misses and repeats nothing', async () => {
    const { double, store } = await onDouble();
    await store.submit(lcd(1));
    const { child, closed } = start(store.dir, ['outputs', '--follow', '--json']);
    let [printed, said] = ['', ''];
    child.stdout.on('data', (chunk) => (printed += chunk));
    child.stderr.on('data', (chunk) => (said += chunk));
    await becomes(() => ids(jsonLines(printed)), ids(await store.outputs()));

    double.leader.become('down');
    await becomes(() => said, expect.stringContaining('Will try again: Cannot reach'));
    double.leader.become('up');
    await store.submit(lcd(2, { cmd: { unitPrice: '14.00' } }));
    await becomes(() => ids(jsonLines(printed)), ids(await store.outputs()));
    child.kill('SIGTERM');
    expect(await closed).toEqual([0, null]);
  });
});
