import { join } from 'node:path';
import Database from 'better-sqlite3';
import { openExport } from '../../src/formats/files/read-export';
import { ExportLog } from '../../src/platform/audit/log/export-log';
import { InitStore } from '../../src/platform/cycle/init-store';
import {
  EXAMPLE,
  lcd,
  open,
  operator,
  type Sandbox,
  SCREW,
  tempDir as anyDir,
  tempFile,
} from './sandbox';
import { changeRows } from './postgres/rows';
import { IS_ON_POSTGRES, keepOn, storeOf } from './store';

/** These tests reach into the store's table, and EventStoreDB has none. */
export const tempDir = () => (IS_ON_POSTGRES ? anyDir() : keepOn('', anyDir()));

export async function emptySandbox(options?: Parameters<typeof open>[1]) {
  const flis = await open(tempDir(), options);
  await flis.app.commands.execute(
    new InitStore({ mode: 'manual', date: '2027-01-05' as any }, operator),
  );
  return flis;
}

export async function sandbox(options?: Parameters<typeof open>[1]) {
  const flis = await emptySandbox(options);
  await flis.import(join(EXAMPLE, 'catalog'));
  return flis;
}

export const SCREW_STREAM = 'item-019000001';

export const yba = (serial: number, action: string) => ({
  dic: 'YBA',
  action,
  dcn: lcd(serial).dcn,
  inputDic: 'LCD',
  nsn: SCREW,
  requester: 'OKE',
});

/** Eight inputs, with every kind of answer, and then a roll-up and an effective date. */
export async function eventfulStore(through = '2027-03-01') {
  const flis = await sandbox();
  for (const transaction of [
    lcd(1),
    lcd(2, { cmd: { sos: 'SMS' } }),
    lcd(3, { effectiveDate: '2027-04-01', cmd: { shelfLife: '4' } }),
    lcd(1, { cmd: { unitPrice: '1.00' } }),
    lcd(4, { nsn: 'none' }),
    yba(3, 'D'),
    { ...yba(5, 'D'), dcn: 'none' },
    { dic: 'LFU', dcn: lcd(6).dcn, nsn: SCREW, originalDcn: lcd(1).dcn, inputDic: 'LCD' },
  ])
    await flis.submit(transaction);
  await flis.advance(through);
  return flis;
}

export async function collect<T>(values: AsyncIterable<T>) {
  const all: any[] = [];
  for await (const value of values) all.push(value);
  return all;
}

export const exported = async ({ app }: Sandbox): Promise<string[]> =>
  collect(await app.queries.execute(new ExportLog(() => undefined)));

export const exportFile = (content: string[] | Buffer) =>
  openExport({
    path: tempFile(Array.isArray(content) ? content.join('') : content),
    name: 'backup',
  });

/** Changes a store behind the service's back. */
export function tamper(
  { dir }: { dir: string },
  how: string | ((db: Database.Database) => unknown),
) {
  const change = typeof how === 'string' ? (db: Database.Database) => db.exec(how) : how;
  if (storeOf(dir)) return changeRows(storeOf(dir), change);
  const db = new Database(join(dir, 'events.db'));
  change(db);
  db.close();
}
