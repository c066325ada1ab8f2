import { join } from 'node:path';
import { InitStore } from '../../../src/platform/cycle/init-store';
import { ReadClock } from '../../../src/platform/cycle/read-clock';
import { failOnce, faulty } from '../../support/faulty-store';
import { eventually, serverOn } from '../../support/http';
import { EXAMPLE, lcd, open, operator, sandbox, tempDir } from '../../support/sandbox';

/** A store that follows a calendar whose time the test sets. */
async function onCalendar(wrap?: any) {
  const time = { now: '2027-01-05T12:00:00Z' };
  const now = () => new Date(time.now);
  const flis = await open(tempDir(), { now, wrap });
  await flis.cycle();
  await flis.import(join(EXAMPLE, 'catalog'));
  return { flis, time, now };
}

const isOpening = (events: readonly any[]) => events.some(({ type }) => type === 'SuspenseOpened');
const days = (outputs: any[]) => outputs.map(({ dic, date }) => `${dic} ${date}`);
const ON_TIME = ['KNA 2027-01-05', 'KIF 2027-01-05', 'KIM 2027-01-15', 'KCM 2027-03-01'];

describe('the daily cycle', () => {
  it('catches up after downtime under the due dates, and does nothing the second time', async () => {
    const { flis, time } = await onCalendar();
    await flis.submit(lcd(1));
    time.now = '2027-04-09T00:00:00Z';
    expect(await flis.app.queries.execute(new ReadClock())).toMatchObject({
      overdueSince: '2027-01-15',
    });
    expect((await flis.item()).cmd).toMatchObject([{ unitPrice: '13.10' }]);
    expect(await flis.cycle()).toMatchObject({ settled: 2 });
    expect(await flis.cycle()).toMatchObject({ settled: 0 });
    expect(days(await flis.outputs())).toEqual(ON_TIME);
  });

  it('reaches its due work although new transactions are always in process', async () => {
    const { flis, time, now } = await onCalendar();
    await flis.submit(lcd(1));
    time.now = '2027-01-15T00:00:00Z';
    const busy = await open(flis.dir, {
      now,
      wrap: faulty((events) => (isOpening(events) ? 'after-writing' : undefined)),
    });
    let serial = 1;
    const openAnother = () =>
      expect(busy.submit(lcd((serial += 1), { nsn: '5305-01-999-9999' }))).rejects.toThrow(
        'injected',
      );
    await openAnother();
    const append = flis.store.append.bind(flis.store);
    jest.spyOn(flis.store, 'append').mockImplementation(async (events) => {
      if (serial < 20) await openAnother();
      return append(events);
    });
    expect(await flis.cycle()).toMatchObject({ recovered: 1, settled: 1 });
  });

  it('changes no answer by being late', async () => {
    const { flis, time } = await onCalendar();
    await flis.submit(lcd(1));
    time.now = '2027-03-05T00:00:00Z';
    const { errors, outputs } = await flis.submit(lcd(2, { effectiveDate: '2027-05-01' }));
    expect([errors[0].code, outputs.length]).toEqual(['SM', 1]);
    expect(days(await flis.outputs())).toEqual([...ON_TIME, 'KRE 2027-03-05']);
  });

  it('judges a recovered transaction as of the day that it came', async () => {
    const { flis, time } = await onCalendar(failOnce('KNA', 'before-writing'));
    await expect(flis.submit(lcd(1))).rejects.toThrow('injected');
    time.now = '2027-03-20T00:00:00Z';
    await flis.cycle();
    expect(days(await flis.outputs())).toEqual(ON_TIME);
  });

  it('runs by itself under a server', async () => {
    const { flis, time, now } = await onCalendar();
    await flis.submit(lcd(1));
    await serverOn(flis.dir, now);
    time.now = '2027-03-01T00:00:00Z';
    await eventually(async () => expect(days(await flis.outputs())).toEqual(ON_TIME));
  });
});

describe('the clock', () => {
  it.each([
    ['UTC', '2027-03-01'],
    ['America/New_York', '2027-02-28'],
  ])('takes the date in %s', async (timeZone, date) => {
    const { app } = await open(tempDir(), { now: () => new Date('2027-03-01T04:59:59Z') });
    expect(
      await app.commands.execute(new InitStore({ mode: 'calendar', timeZone }, operator)),
    ).toMatchObject({ date });
  });

  it('moves only forward, and only when it is manual', async () => {
    await expect((await sandbox()).advance('2027-01-04')).rejects.toThrow(/cannot go back/);
    await expect((await onCalendar()).flis.advance('2027-03-01')).rejects.toThrow(
      /follows the calendar/,
    );
  });
});
