import { join } from 'node:path';
import Database from 'better-sqlite3';
import { Webhook } from 'standardwebhooks';
import { byTheCycle, START } from '../../../domain/kernel/log';
import { findExtracts } from '../../../src/contexts/catalog/import/find-extracts';
import { ImportFiles } from '../../../src/contexts/catalog/import/import-files';
import { SubmitSurcharge } from '../../../src/contexts/catalog/surcharge/submit-surcharge';
import { readSurchargeFile } from '../../../src/contexts/catalog/surcharge/surcharge-file';
import { logOfStore } from '../../../src/platform/audit/log/audited-log';
import { ConfirmClock } from '../../../src/platform/cycle/confirm-clock';
import { InitStore } from '../../../src/platform/cycle/init-store';
import { ReadClock } from '../../../src/platform/cycle/read-clock';
import { drafts } from '../../../src/platform/store/hash-chain';
import { Settings } from '../../../src/platform/store/settings';
import { Streams } from '../../../src/platform/store/streams';
import { collect } from '../../support/audit';
import { becomes, environment, receiver, repricing, WEBHOOKS } from '../../support/delivery';
import { faulty } from '../../support/faulty-store';
import { client, serverOn } from '../../support/http';
import { replay } from '../../support/proof';
import {
  afterTest,
  EXAMPLE,
  lcd,
  open,
  operator,
  type Sandbox,
  SCREW,
  tempDir,
  tempFile,
} from '../../support/sandbox';
import { keepOn } from '../../support/store';

const NOON = '2027-01-05T12:00:00Z';
const WRONG_YEAR = '2037-01-05T12:00:00Z';

/** Both clocks of a made-up machine. `set` moves the wall clock alone, and `pass` moves both. */
function machine(start = NOON) {
  let [wall, elapsed] = [Date.parse(start), 0];
  return {
    now: () => new Date(wall),
    elapsedMs: () => elapsed,
    set: (instant: string) => void (wall = Date.parse(instant)),
    pass: (ms: number) => void ([wall, elapsed] = [wall + ms, elapsed + ms]),
  };
}

/** A store with a change of price that waits for 1 March. */
async function withPendingChange(setting: any = { mode: 'calendar', timeZone: 'UTC' }) {
  const time = machine();
  const flis = await open(keepOn('', tempDir()), time);
  await flis.app.commands.execute(new InitStore(setting, operator));
  await flis.import(join(EXAMPLE, 'catalog'));
  await flis.submit(lcd(1));
  return { flis, time, startAt: (instant: string) => open(flis.dir, machine(instant)) };
}

const clockOf = ({ app }: Sandbox) => app.queries.execute(new ReadClock());
const confirm = ({ app }: Sandbox, date: any) =>
  app.commands.execute(new ConfirmClock(date, operator));
const timesIn = async (flis: Sandbox) =>
  (await flis.log()).map(({ metadata }) => metadata.recordedAt);

describe('a jump ahead', () => {
  it('puts nothing into effect by any way in, and ends when the clock comes back', async () => {
    const { flis, time } = await withPendingChange();
    const before = await flis.log();
    time.set(WRONG_YEAR);
    expect(await flis.cycle()).toMatchObject({
      date: '2027-01-05',
      settled: 0,
      hold: { stops: 'writes' },
    });
    await expect(flis.submit(repricing(2))).rejects.toThrow(/clock has jumped/);
    await flis.import(join(EXAMPLE, 'catalog'));
    expect((await flis.item()).cmd).toMatchObject([{ unitPrice: '12.40' }]);
    expect(await flis.log()).toEqual(before);

    time.set('2027-01-05T12:01:00Z');
    expect(await flis.submit(repricing(2))).toMatchObject({ status: 'approved' });
    expect(await clockOf(flis)).toEqual({ date: '2027-01-05', mode: 'calendar', timeZone: 'UTC' });
  });

  it('of some hours holds the cycle, while writes go on under elapsed time', async () => {
    const { flis, time } = await withPendingChange();
    time.pass(60_000);
    time.set('2027-01-06T03:00:00Z');
    expect(await flis.submit(repricing(2))).toMatchObject({ status: 'approved' });
    expect(await flis.cycle()).toMatchObject({ date: '2027-01-05', hold: { stops: 'cycle' } });
    expect((await timesIn(flis)).at(-1)).toMatch(/^2027-01-05T12:01:00/);
  });

  it('stays held after a restart, although it is within the bound', async () => {
    const { flis, time, startAt } = await withPendingChange();
    time.set('2027-02-05T12:00:00Z');
    await flis.cycle();
    expect(await (await startAt('2027-02-05T12:05:00Z')).cycle()).toMatchObject({
      date: '2027-01-05',
      settled: 0,
    });
    time.set(NOON);
    await flis.cycle();
    expect(await (await startAt('2027-02-05T12:05:00Z')).cycle()).toMatchObject({
      date: '2027-02-05',
      settled: 1,
    });
  });

  it('holds only the instance whose clock is wrong', async () => {
    const { flis, startAt } = await withPendingChange();
    const wrong = await startAt(WRONG_YEAR);
    await expect(wrong.submit(repricing(2))).rejects.toThrow(/clock has jumped/);
    expect(await flis.submit(repricing(2))).toMatchObject({ status: 'approved' });
  });

  it('ends on every instance when an operator names the date on one', async () => {
    const { flis, time, startAt } = await withPendingChange();
    time.set('2027-06-01T12:00:00Z');
    await flis.cycle();
    const other = await startAt('2027-06-01T12:00:00Z');
    await expect(confirm(other, '2027-01-05')).rejects.toThrow('The system clock says 2027-06-01');
    await confirm(other, '2027-06-01');
    expect(await flis.cycle()).toMatchObject({ date: '2027-06-01', settled: 2 });
    await expect(confirm(flis, '2037-01-05')).rejects.toThrow('No jump is held');
  });

  it('shows in readiness, metrics and answers, until it is confirmed over HTTP', async () => {
    const { flis, time } = await withPendingChange();
    const server = await serverOn(flis.dir, time.now, time.elapsedMs);
    time.set('2027-06-01T12:00:00Z');
    const admin = await server.as('operator');
    const ready = () => client(server.url).get('/health/ready');
    expect((await ready()).body).toMatchObject({
      status: 503,
      detail: expect.stringMatching(/jumped/),
    });
    expect((await admin.get('/metrics')).text).toContain('flis_clock_held 1');
    const refused = await admin.post('/v1/transactions', repricing(2));
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '5']);
    await admin.post('/v1/clock/confirm', { date: '2027-06-01' });
    expect((await ready()).status).toBe(200);
    expect((await admin.get('/metrics')).text).toContain('flis_clock_held 0');
  });

  it('stops nothing in a sandbox, and is not recorded there', async () => {
    const { startAt } = await withPendingChange({ mode: 'manual', date: '2027-01-05' });
    const later = await startAt(WRONG_YEAR);
    expect(await later.advance('2027-03-01')).toMatchObject({ hold: { stops: 'nothing' } });
    expect((await later.item()).cmd).toMatchObject([{ unitPrice: '13.10' }]);
    expect((await timesIn(later)).at(-1)).toMatch(/^2027-01-05T12:00/);
  });
});

describe('a process that starts', () => {
  it('catches up after a month, unless the setting says less', async () => {
    const { startAt } = await withPendingChange();
    const usual = await startAt('2027-02-05T12:00:00Z');
    environment({ FLIS_MAX_DOWNTIME_DAYS: '7' });
    const strict = await startAt('2027-02-05T12:00:00Z');
    expect(await strict.cycle()).toMatchObject({ settled: 0, hold: { systemDate: '2027-02-05' } });
    expect(await usual.cycle()).toMatchObject({ settled: 1 });
  });

  it('does not take the days of an idle store for downtime', async () => {
    const { flis, time, startAt } = await withPendingChange();
    for (const days of [100, 100, 0]) {
      time.pass(days * 86_400_000);
      await flis.cycle();
    }
    expect((await flis.log()).filter(({ type }) => type === 'DayOpened')).toHaveLength(2);
    expect((await clockOf(await startAt('2027-07-25T12:00:00Z'))).date).toBe('2027-07-25');
  });

  it('before its clock is set follows that clock once it is', async () => {
    const { flis } = await withPendingChange();
    const time = machine('1970-01-01T00:00:00Z');
    const early = await open(flis.dir, time);
    expect(await early.cycle()).toMatchObject({ date: '2027-01-05' });
    time.set('2027-01-15T12:00:00Z');
    expect(await early.cycle()).toMatchObject({ date: '2027-01-15', settled: 1 });
  });

  it.each([WRONG_YEAR, '2001-01-01T00:00:00Z'])(
    'passes over %s at the end of a log in format 1',
    async (wrong) => {
      const { flis, startAt } = await withPendingChange();
      const db = new Database(join(flis.dir, 'events.db'));
      db.prepare(
        "UPDATE events SET metadata = json_set(metadata, '$.version', 1, '$.recordedAt', ?)",
      ).run(wrong);
      db.close();
      const upgraded = await startAt('2027-01-15T12:00:00Z');
      expect(await upgraded.cycle()).toMatchObject({ date: '2027-01-15', settled: 1 });
      expect((await timesIn(upgraded)).at(-1)).toMatch(/^2027-01-15/);
    },
  );
});

describe('a clock that is set back', () => {
  it.each([
    ['can', undefined],
    ['cannot', faulty(() => undefined)],
  ])('reopens no closed day, on a store that %s read backwards', async (_, wrap) => {
    const { flis, startAt } = await withPendingChange();
    const known = () => flis.item(SCREW, { asOf: '2027-03-01', knownAt: '2027-01-05' });
    await (await startAt('2027-01-06T03:00:00Z')).cycle();
    const closed = await known();
    const putRight = await open(flis.dir, { ...machine('2027-01-05T21:00:00Z'), wrap });
    for (const serial of [2, 3])
      expect(await putRight.submit(repricing(serial))).toMatchObject({ status: 'approved' });

    expect(await clockOf(putRight)).toMatchObject({ date: '2027-01-06', behindSeconds: 6 * 3_600 });
    expect(await known()).toEqual(closed);
    const times = await timesIn(flis);
    expect(times).toEqual([...times].sort());
  });

  it('merges no two appends while time stands still', async () => {
    const { flis } = await withPendingChange({ mode: 'manual', date: '2027-01-05' });
    await flis.advance('2027-03-01');
    const cycled = (await flis.log()).filter(({ type }) => ['KIM', 'KCM'].includes(type));
    expect(new Set(cycled.map(({ metadata }) => metadata.recordedAt)).size).toBe(2);
    expect(await collect(replay(logOfStore(flis.store, new Date())))).toMatchObject([
      { kind: 'summary' },
    ]);
  });

  it('records appends in order when one of them must be later than its stream was', async () => {
    const time = machine();
    const { store, dir } = await open(keepOn('', tempDir()), time);
    const streams = new Streams(store, new Settings(dir, true, time.now, '', time.elapsedMs));
    const notes = { category: 'notes', initial: () => 0, evolve: () => 0 };
    const note = (id: string) =>
      streams.update(notes, id, () =>
        drafts([{ type: 'Noted', data: {} }], byTheCycle('2027-01-05' as any)),
      );
    await note('a');
    await Promise.all([note('a'), note('b')]);
    const times = (await store.readAll(START, 9)).map(({ metadata }) => metadata.recordedAt);
    expect(times).toEqual([...times].sort());
  });

  it('keeps a pause to its own length, and signs with the time that a receiver expects', async () => {
    environment({ ...WEBHOOKS, FLIS_WEBHOOK_RETRIES: '600' });
    const time = machine(new Date(Date.now() + 6 * 3_600_000).toISOString());
    const flis = await open(tempDir(), time);
    await flis.app.commands.execute(
      new InitStore({ mode: 'manual', date: '2027-01-05' as any }, operator),
    );
    await flis.import(join(EXAMPLE, 'catalog'));
    await flis.submit(lcd(1));
    const inbox = await receiver((count) => (count === 1 ? 503 : 204));
    let elapsed = 0;
    const server = await serverOn(
      flis.dir,
      () => new Date(),
      () => elapsed,
    );
    const admin = await server.as('operator');
    const { secret } = (
      await admin.send('PUT', '/v1/webhooks/supply', { url: inbox.url, to: 'KZ' })
    ).body;
    const standing = async () => (await admin.get('/v1/webhooks/supply')).body;
    await becomes(standing, expect.objectContaining({ status: 'retrying' }));
    expect(inbox.requests).toHaveLength(1);

    elapsed += 661_000;
    await becomes(standing, expect.objectContaining({ lag: 0 }));
    for (const { body, headers } of inbox.requests) new Webhook(secret).verify(body, headers);
  });
});

it('work that is in hand at midnight adds nothing to what was known on the closed day', async () => {
  const { flis, time } = await withPendingChange({ mode: 'calendar', timeZone: 'Asia/Tokyo' });
  const known = (knownAt: string) => flis.item(SCREW, { asOf: '2027-12-01', knownAt });
  const closed = await known('2027-01-05');
  const path = tempFile('KZDS  5305019000001000001400');
  const records = await readSurchargeFile({ path, name: 'prices' });
  afterTest(() => records.close());
  const results = await flis.app.commands.execute(new SubmitSurcharge(records, operator, false));
  time.pass(4 * 3_600_000);
  expect(await collect(results)).toMatchObject([{ status: 'approved' }]);
  expect((await flis.log()).at(-1).metadata.date).toBe('2027-01-05');
  expect(await known('2027-01-05')).toEqual(closed);
  expect(await known('2027-01-06')).not.toEqual(closed);
});

it('refuses an extract whose date is a year ahead, and records nothing', async () => {
  const { flis } = await withPendingChange();
  const { extracts } = await findExtracts([join(EXAMPLE, 'catalog')]);
  const importAsOf = (asOf: any) =>
    flis.app.commands.execute(new ImportFiles(extracts, operator, () => undefined, { asOf }));
  const before = await flis.log();
  await expect(importAsOf('2028-01-01')).rejects.toThrow(
    /more than 180 days after the processing date/,
  );
  expect(await flis.log()).toEqual(before);
  await importAsOf('2027-02-01');
});
