import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { RebuildReadModels } from '../../../src/platform/read-models/rebuild-read-models';
import { json } from '../../support/cli';
import { serverOn } from '../../support/http';
import { lcd, open, SCREW } from '../../support/sandbox';
import { eventfulStore } from '../../support/audit';

const PATHS = [
  'outputs',
  'future-file',
  'roll-ups',
  'suspense?status=cleared',
  'statistics/dic',
  `items/${SCREW}`,
];

it('gives identical answers, and mends a wrong one, under a server that keeps serving', async () => {
  const flis = await eventfulStore('2027-01-15');
  const { get } = await (await serverOn(flis.dir)).as('auditor');
  const answers = () => Promise.all(PATHS.map(async (path) => (await get(`/v1/${path}`)).body));
  const before = await answers();

  let isDone = false;
  const rebuilding = json(flis.dir, ['rebuild']).finally(() => (isDone = true));
  while (!isDone) expect(await answers()).toEqual(before);
  expect(await rebuilding).toMatchObject([{ events: (await flis.log()).length }]);

  const databases = () =>
    readdirSync(flis.dir).filter((name) => /^read-models-catalog.*\.db$/.test(name));
  new Database(join(flis.dir, databases()[0])).exec('DELETE FROM outputs').close();
  expect(await answers()).not.toEqual(before);
  await flis.app.commands.execute(new RebuildReadModels());
  expect(await answers()).toEqual(before);
  expect(databases()).toHaveLength(1);

  const { outputs } = await flis.submit(lcd(9));
  expect((await get('/v1/outputs')).body.items.at(-1)).toEqual(outputs.at(-1));
});

it('replaces read models that cannot be opened', async () => {
  const old = await eventfulStore();
  const before = await old.outputs();
  await old.app.close();
  writeFileSync(
    join(old.dir, 'read-models-catalog.db'),
    'not a database, though long enough to be one',
  );
  const flis = await open(old.dir);
  await expect(flis.outputs()).rejects.toThrow('flis rebuild');
  await flis.app.commands.execute(new RebuildReadModels());
  expect(await flis.outputs()).toEqual(before);
});

it('removes the undivided read models of release 0.1.0, and gives the same answers', async () => {
  const old = await eventfulStore();
  const before = await old.outputs();
  await old.app.close();
  const files = () => readdirSync(old.dir).filter((name) => name.startsWith('read-models'));
  for (const name of files()) rmSync(join(old.dir, name));
  for (const name of ['db', 'db-wal', '1a2b3c4d.db', '1a2b3c4d.db-shm', 'current'])
    writeFileSync(join(old.dir, `read-models.${name}`), 'read-models.1a2b3c4d.db');
  const flis = await open(old.dir);
  expect(await flis.outputs()).toEqual(before);
  await flis.app.close();
  expect(files().sort()).toEqual(['read-models-catalog.db', 'read-models-platform.db']);
});
