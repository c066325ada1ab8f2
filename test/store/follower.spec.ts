import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { InitStore } from '../../src/calendar/init-store';
import { afterTest, EXAMPLE, lcd, open, operator, ROOT, tempDir } from '../support/sandbox';
import { keepOn } from '../support/store';

// A thread runs only built code.
const built = () => import(join(ROOT, 'dist/src/read-models/follower.js'));
const withTwoCores = availableParallelism() > 1 ? it : it.skip;

withTwoCores('a follower projects the log although nobody asks a query', async () => {
  const flis = await open(keepOn('', tempDir()));
  await flis.app.commands.execute(
    new InitStore({ mode: 'manual', date: '2027-01-05' as any }, operator),
  );
  await flis.import(join(EXAMPLE, 'catalog'));
  expect(await flis.outputs()).toEqual([]);
  const follower = (await built()).startFollower(flis.dir);
  afterTest(() => follower.stop());
  await flis.submit(lcd(1));

  const db = new Database(join(flis.dir, 'read-models.db'));
  afterTest(() => db.close());
  const dics = () => db.prepare('SELECT dic FROM outputs ORDER BY cursor').pluck().all();
  while (dics().length === 0) await setTimeout(50);
  expect(dics()).toEqual(['KNA', 'KIF']);
});

it('a follower that fails takes nothing with it', async () => {
  const follower = (await built()).startFollower(join(tempDir(), 'no store'));
  await expect(follower.stop()).resolves.toBeUndefined();
});
