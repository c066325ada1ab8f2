import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import {
  FutureFileParameters,
  ListFutureFile,
} from '../../../src/contexts/catalog/items/list-future-file';
import { ListRollUps, RollUpParameters } from '../../../src/contexts/catalog/items/list-roll-ups';
import { hashOf } from '../../../src/platform/store/hash-chain';
import { dicStatistics } from '../../support/statistics';
import { afterTest, lcd, open, sandbox, type Sandbox, SCREW } from '../../support/sandbox';
import { settingsFor } from '../../support/store';

const rollUps = (flis: Sandbox) => flis.list(ListRollUps, RollUpParameters);

async function withHistory() {
  const flis = await sandbox();
  await flis.submit(lcd(1));
  await flis.submit(lcd(1));
  await flis.submit(lcd(2, { effectiveDate: '2027-09-01', cmd: { aac: '5' } }));
  await flis.submit(lcd(3, { dic: 'XYZ' }));
  await flis.advance('2027-02-02');
  await flis.submit(lcd(4, { effectiveDate: '2027-04-01', cmd: { sos: 'SMS' } }));
  return flis;
}

const everything = async (flis: Sandbox) => [
  await flis.item(),
  await flis.outputs(),
  await flis.list(ListFutureFile, FutureFileParameters),
  await rollUps(flis),
  await flis.suspense({ status: 'reject,cleared' }),
  await dicStatistics(flis),
];

describe('the read models', () => {
  it('show roll-ups as sent and as due', async () => {
    expect(await rollUps(await withHistory())).toMatchObject([
      {
        status: 'sent',
        date: '2027-01-15',
        effectiveDate: '2027-03-01',
        to: ['CT', 'GM', 'HD', 'TU'],
      },
      {
        status: 'due',
        date: '2027-02-15',
        effectiveDate: '2027-04-01',
        cmd: { unitPrice: '13.10', sos: 'SMS' },
      },
    ]);
  });

  it('count each transaction once, under its answer and first return code', async () => {
    const flis = await withHistory();
    expect(await dicStatistics(flis, { period: '2027-01' })).toEqual([
      { activity: 'KZ', inputDic: 'LCD', outputDic: 'KNA', total: 1 },
      { activity: 'KZ', inputDic: 'LCD', outputDic: 'KRE', returnCode: 'IV', total: 1 },
      { activity: 'KZ', inputDic: 'XYZ', outputDic: 'KRU', returnCode: 'AA', total: 1 },
    ]);
    expect(await dicStatistics(flis, { period: '2027', limit: 1 })).toMatchObject([
      { outputDic: 'KNA', total: 2 },
    ]);
    expect(await dicStatistics(flis, { activity: 'CT' })).toEqual([]);
  });

  it.each([
    ['are deleted', (path: string) => rmSync(path)],
    [
      'are of another version',
      (path: string) =>
        new Database(path)
          .exec("UPDATE checkpoint SET versions = 'old'; DELETE FROM outputs")
          .close(),
    ],
  ])('give the same answers after they %s', async (_, spoil) => {
    const flis = await withHistory();
    const before = await everything(flis);
    await flis.app.close();
    spoil(join(flis.dir, 'read-models-catalog.db'));
    expect(await everything(await open(flis.dir))).toEqual(before);
  });

  it('are left alone by a process that another version has taken them from', async () => {
    const flis = await withHistory();
    await everything(flis);
    const db = new Database(join(settingsFor(flis.dir).dataDir, 'read-models-catalog.db'));
    afterTest(() => db.close());
    db.exec("UPDATE checkpoint SET versions = 'newer'; DELETE FROM outputs");
    await flis.submit(lcd(5, { effectiveDate: '2027-04-01' }));
    await expect(flis.outputs()).rejects.toThrow(/Another version of flis/);
    expect(db.prepare('SELECT * FROM outputs').all()).toEqual([]);
  });

  it('are made again when the log is replaced by another', async () => {
    const [first, second] = [await withHistory(), await sandbox()];
    await everything(first);
    await Promise.all([first.app.close(), second.app.close()]);
    cpSync(join(second.dir, 'events.db'), join(first.dir, 'events.db'));
    expect(await (await open(first.dir)).outputs()).toEqual([]);
  });
});

describe('the two kinds of time', () => {
  const price = async (flis: Sandbox, parameters: object) =>
    (await flis.item(SCREW, parameters)).cmd[0]?.unitPrice;

  it('give what is in effect on a date, as it was known at another', async () => {
    const flis = await sandbox('2027-01-04');
    await flis.advance('2027-01-05');
    const { outputs } = await flis.submit(lcd(1));
    await flis.advance('2027-01-11');
    await flis.submit(lcd(2, { cmd: { unitPrice: '14.00' } }));
    expect(await price(flis, { asOf: '2027-03-01' })).toBe('14.00');
    await flis.advance('2027-04-01');
    expect(await price(flis, { asOf: '2027-02-28' })).toBe('12.40');
    expect(await price(flis, { asOf: '2025-09-30' })).toBeUndefined();
    expect(await price(flis, { knownAt: '2027-01-10' })).toBe('12.40');
    expect(await price(flis, { asOf: '2027-03-01', knownAt: '2027-01-04' })).toBe('12.40');
    expect(await price(flis, { asOf: '2027-03-01', knownAt: '2027-01-10' })).toBe('13.10');
    expect(await price(flis, { asOf: '2027-03-01', knownAt: outputs[0].cursor })).toBe('13.10');
    await expect(price(flis, { knownAt: '2001-01-01T00:00:00Z' })).rejects.toThrow(
      /as it was known then/,
    );
  });
});

describe('the log', () => {
  it('chains each stream, and gives every event a version, a caller and a cause', async () => {
    const heads = new Map<string, string>();
    for (const event of await (await withHistory()).log()) {
      const hash = hashOf(event, heads.get(event.stream) ?? '');
      expect(event.metadata).toMatchObject({
        version: 2,
        hash,
        caller: expect.any(String),
        cause: { kind: expect.any(String) },
      });
      expect(
        hashOf({ ...event, data: { ...event.data, more: 1 } }, heads.get(event.stream) ?? ''),
      ).not.toBe(hash);
      heads.set(event.stream, hash);
    }
    expect(heads.size).toBeGreaterThan(5);
  });

  it('is untouched by a dry run', async () => {
    const flis = await sandbox();
    const before = await flis.log();
    const { outputs } = await flis.submit(lcd(1), true);
    expect(await flis.log()).toEqual(before);
    expect((await flis.submit(lcd(1))).outputs).toEqual(
      outputs.map((each: any) => ({ ...each, id: expect.any(String), cursor: expect.any(String) })),
    );
  });
});
