import Database from 'better-sqlite3';
import { CatchUpReadModels } from '../../../src/platform/read-models/catch-up-read-models';
import { ModelFiles } from '../../../src/platform/read-models/model-files';
import { RebuildReadModels } from '../../../src/platform/read-models/rebuild-read-models';
import type { Sandbox } from '../../support/sandbox';
import { settingsFor } from '../../support/store';

// Three things depend on how the log was cut into pages, and change no answer: the order of the keys
// in stored JSON, a tally that has come back to zero, and the landmarks, which are the pages' ends.
const rowText = (row: any) =>
  JSON.stringify({ ...row, json: row.json && JSON.parse(row.json) }, (_, value) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
const isZeroTally = (row: any) => 'c0' in row && !Object.values(row).some(Number);

/** A full-text index has no rows to show, so its terms stand for them. */
function rowsOf(db: Database.Database, { name, type }: any) {
  const table = type === 'virtual' ? `${name}_terms` : name;
  if (type === 'virtual')
    db.exec(`CREATE VIRTUAL TABLE temp.${table} USING fts5vocab(main, ${name}, instance)`);
  const rows = db.prepare(`SELECT * FROM ${table}`).all();
  return rows.filter((row) => !isZeroTally(row)).map((row) => `${name} ${rowText(row)}`);
}

function rowsIn(dir: string, owner: string) {
  const db = new Database(new ModelFiles(settingsFor(dir).dataDir, owner).current());
  try {
    return (db.pragma('main.table_list') as any[])
      .filter(({ name, type }) => type !== 'shadow' && !/^(sqlite|landmarks$)/.test(name))
      .flatMap((table) => rowsOf(db, table));
  } finally {
    db.close();
  }
}

const everyRow = (dir: string) => ['catalog', 'platform'].flatMap((owner) => rowsIn(dir, owner));

/** A rebuild gives every table the rows that it has now.  */
export async function expectSameRebuilt({ app, dir }: Sandbox) {
  await app.commands.execute(new CatchUpReadModels('catalog'));
  const live = new Set(everyRow(dir));
  await app.commands.execute(new RebuildReadModels());
  const rebuilt = new Set(everyRow(dir));
  expect(live.size).toBeGreaterThan(100);
  expect([...rebuilt].filter((row) => !live.has(row))).toEqual(
    [...live].filter((row) => !rebuilt.has(row)),
  );
}
