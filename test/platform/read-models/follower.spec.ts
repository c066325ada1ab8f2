import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { json, serve } from '../../support/cli';
import { client } from '../../support/http';
import { afterTest, lcd, ROOT, sandbox, tempDir } from '../../support/sandbox';
import { settingsFor } from '../../support/store';
import { range, repricing } from '../../support/large-catalog';
import { catalogOf, tokenFor } from '../../support/operation';

/** A thread runs only built code. */
async function followerOf(dir: string) {
  const { Follower } = await import(join(ROOT, 'dist/src/platform/read-models/follower.js'));
  const { CONTEXTS } = await import(join(ROOT, 'dist/src/hosts/contexts.js'));
  const follower = new Follower(settingsFor(dir), CONTEXTS);
  afterTest(() => follower.stop());
  return { catchUp: () => follower.catchUp('catalog'), stop: () => follower.stop() };
}

it('a follower projects the log although nobody asks a query', async () => {
  const flis = await sandbox();
  const follower = await followerOf(flis.dir);
  while ((await follower.catchUp()) === undefined) await setTimeout(20);
  const db = new Database(join(settingsFor(flis.dir).dataDir, 'read-models-catalog.db'));
  afterTest(() => db.close());
  const dics = () => db.prepare('SELECT dic FROM outputs ORDER BY cursor').pluck().all();

  await flis.submit(lcd(1));
  expect(dics()).toEqual([]);
  expect(await follower.catchUp()).toBe(6);
  expect(dics()).toEqual(['KNA', 'KIF']);
});

it('a follower that cannot start keeps nobody waiting', async () => {
  const follower = await followerOf(join(tempDir(), 'no store'));
  await follower.stop();
  expect(await follower.catchUp()).toBeUndefined();
});

it('a busy server shows each write to the next query, through a rebuild too', async () => {
  const store = await catalogOf(1_500);
  const [{ dir }, token] = [store, await tokenFor(store)];
  const api = client((await serve(dir)).url, token);
  const waiting = range(1_500);
  const rebuilt = setTimeout(1_500).then(() => json(dir, ['rebuild']));
  const caller = async () => {
    for (let item; (item = waiting.pop()) !== undefined;) {
      const { dcn } = (await api.post('/v1/transactions', repricing(item, item))).body;
      if (item % 50 === 0)
        expect((await api.get(`/v1/suspense/${dcn}`)).body.status).toBe('cleared');
    }
  };
  await Promise.all([rebuilt, ...range(32).map(caller)]);
}, 180_000);
