import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ExportLog } from '../../../src/platform/audit/log/export-log';
import { restoreLog } from '../../../src/platform/audit/log/restore-log';
import { openForRestore } from '../../../src/platform/store/open-store';
import { flis, json } from '../../support/cli';
import { failOnce } from '../../support/faulty-store';
import { open, tempFile } from '../../support/sandbox';
import { esdbServer, keepOn, settingsFor } from '../../support/store';
import { sealed } from '../../support/sealed';
import {
  emptySandbox,
  eventfulStore,
  exported,
  exportFile,
  tamper,
  tempDir,
} from '../../support/audit';

const restore = async (content, dir: string, openIt = openForRestore) =>
  restoreLog(await exportFile(content), settingsFor(dir), openIt);

it('moves a whole log through a pipe, with the same events and answers', async () => {
  const [source, dir] = [await eventfulStore(), tempDir()];
  const { stdout, status } = await flis(source.dir, ['export']);
  expect(status).toBe(0);
  expect(await flis(dir, ['restore', '-'], { input: stdout })).toMatchObject({ status: 0 });
  const copy = await open(dir);
  expect(await copy.log()).toEqual(await source.log());
  expect(await copy.outputs()).toEqual(await source.outputs());
});

describe('with EventStoreDB', () => {
  const server = esdbServer();

  it('moves a log there and back, and its seal holds all the way', async () => {
    const source = await eventfulStore();
    const seal = tempFile((await flis(source.dir, ['audit', 'seal'])).stdout);
    const [there, back] = [keepOn(server(), tempDir()), tempDir()];
    await json(there, ['restore', tempFile((await exported(source)).join(''))]);
    expect(await json(there, ['audit', 'verify', '--seal', seal])).toMatchObject([{ ok: true }]);
    await restore(await exported(await open(there)), back);
    expect(await (await open(back)).log()).toEqual(await source.log());
  });
});

it('reads an export that PowerShell redirected', async () => {
  const lines = await exported(await eventfulStore());
  const content = Buffer.from(`\uFEFF${lines.join('').replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(await restore(content, tempDir())).toMatchObject({ events: lines.length - 2 });
});

it('ends, on a whole append, although writers outpace the reader', async () => {
  const { app, store } = await emptySandbox();
  const append = (name) => store.append(sealed(`test-${name}`, 0, ...Array(7).fill('a')));
  await Promise.all(Array.from({ length: 150 }, (_, index) => append(index)));
  const lines: string[] = [];
  for await (const line of await app.queries.execute(new ExportLog(() => undefined)))
    if (lines.push(line) % 5 === 0) await append(`late${lines.length}`);
  expect(await restore(lines, tempDir())).toMatchObject({ events: 1 + 150 * 7 });
});

it.each([
  ['without its trailer', (lines) => lines.slice(0, -1), /cut off/],
  ['cut within a line', (lines) => [lines.join('').slice(0, -200)], /cut off/],
  ['with a changed price', (lines) => [lines.join('').replace('12.40', '1.40')], /item-019000001/],
  ['without its last event', (lines) => lines.toSpliced(-2, 1), /altered/],
  ['with two streams swapped', ([a, b, c, ...rest]) => [a, c, b, ...rest], /sum in its trailer/],
  ['joined to another', (lines) => [...lines, ...lines], /after its trailer/],
  ['that is empty', () => [], /empty/],
  ['of transactions', () => ['{"dic":"LCD"}\n'], /header/],
  ['of a newer format', ([a, ...rest]) => [a.replace(':1,', ':2,'), ...rest], /newer version/],
])('refuses a file %s, and makes no store', async (_, spoil, message) => {
  const dir = join(tempDir(), 'new');
  await expect(restore(spoil(await exported(await eventfulStore())), dir)).rejects.toThrow(message);
  expect(existsSync(dir)).toBe(false);
});

it('leaves a store that is not empty as it is', async () => {
  const [source, other] = [await eventfulStore(), await emptySandbox()];
  for (const target of [source, other]) {
    const before = await target.log();
    await expect(restore(await exported(source), target.dir)).rejects.toThrow(/not empty/);
    expect(await (await open(target.dir)).log()).toEqual(before);
  }
});

it.each(['before-writing', 'after-writing'] as const)(
  'goes on after a failure %s, and keeps the service off the store until then',
  async (fault) => {
    const [source, dir] = [await eventfulStore(), tempDir()];
    const lines = await exported(source);
    const failing = async (settings) => {
      const store = await openForRestore(settings);
      return { ...failOnce('KIM', fault)(store), restoreMark: store.restoreMark };
    };
    await expect(restore(lines, dir, failing)).rejects.toThrow('injected fault');
    expect(await flis(dir, ['cycle'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('has not finished'),
    });
    expect((await restore(lines, dir)).resumedAfter).toBeGreaterThan(0);
    expect(await (await open(dir)).log()).toEqual(await source.log());
  },
);

it('says so when it exports a damaged log', async () => {
  const source = await eventfulStore();
  tamper(source, "UPDATE events SET data = replace(data, '13.10', '1.10')");
  expect(await flis(source.dir, ['export'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('"sha256"'),
    stderr: expect.stringContaining('The log is damaged'),
  });
});
