import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { START } from '../../../domain/kernel/log';
import { connectStore } from '../../../src/platform/store/open-store';
import { Settings } from '../../../src/platform/store/settings';
import { SqliteEventStore } from '../../../src/platform/store/sqlite-event-store';
import { afterTest, lcd, open, sandbox, tempDir } from '../../support/sandbox';
import { sealed } from '../../support/sealed';

// Each lock is held by this thread, so a wait that stopped the event loop could never end well.
function hold(path: string, sql = 'BEGIN IMMEDIATE') {
  const db = new Database(path).exec(sql);
  afterTest(() => db.close());
  return db;
}
const WHOLLY = 'PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE';

function lockedStore() {
  const path = join(tempDir(), 'events.db');
  const store = new SqliteEventStore(path);
  afterTest(() => store.close());
  return { store, lock: hold(path) };
}

it('appends wait for the lock in their order, while reads go on', async () => {
  const { store, lock } = lockedStore();
  const first = store.append(sealed('item-1', 0, 'a'));
  await setTimeout(20);
  const later = [store.append(sealed('item-2', 0, 'b')), store.append(sealed('item-1', 1, 'c'))];
  expect(await store.readAll(START, 9)).toEqual([]);
  lock.close();
  const appended = (await Promise.all([first, ...later])).flat();
  expect(await store.readAll(START, 9)).toEqual(appended);
});

it('an append gives up on a lock that is kept, and the next one goes through', async () => {
  const { store, lock } = lockedStore();
  let elapsed = 0;
  const clock = jest.spyOn(performance, 'now').mockImplementation(() => (elapsed += 10_000));
  await expect(store.append(sealed('item-1', 0, 'a'))).rejects.toMatchObject({
    kind: 'unavailable',
    message: expect.stringContaining('another process has kept it locked'),
  });
  clock.mockRestore();
  lock.close();
  expect(await store.append(sealed('item-1', 0, 'b'))).toHaveLength(1);
});

it('a store opens once its file is free', async () => {
  const dir = tempDir();
  await new SqliteEventStore(join(dir, 'events.db')).close();
  const lock = hold(join(dir, 'events.db'), WHOLLY);
  const opening = connectStore(new Settings(dir));
  await setTimeout(20);
  lock.close();
  const store = await opening;
  expect(await store.readAll(START, 9)).toEqual([]);
  await store.close();
});

it('a query is answered once the file of read models is free', async () => {
  const first = await sandbox();
  await first.submit(lcd(1));
  const outputs = await first.outputs();
  await first.app.close();
  const lock = hold(join(first.dir, 'read-models-catalog.db'), WHOLLY);
  const asking = (await open(first.dir)).outputs();
  await setTimeout(20);
  lock.close();
  expect(await asking).toEqual(outputs);
});
