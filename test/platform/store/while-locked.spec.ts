import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { openSqlite, whileLocked } from '../../../src/platform/store/sqlite';
import { afterTest, tempDir } from '../../support/sandbox';

function twoConnections() {
  const path = join(tempDir(), 'shared.db');
  const both = [openSqlite(path, 'NORMAL'), openSqlite(path, 'NORMAL')];
  for (const db of both) afterTest(() => db.close());
  both[0].exec('CREATE TABLE notes (text)');
  return both;
}

const notesIn = (db: any) => db.prepare('SELECT text FROM notes').pluck().all();

describe('a write transaction that pauses', () => {
  it('makes another writer wait, even in the same process', async () => {
    const [first, second] = twoConnections();
    const slow = whileLocked(first, async () => {
      await setImmediate();
      first.exec("INSERT INTO notes VALUES ('first')");
    });
    expect(await whileLocked(second, () => notesIn(second))).toEqual(['first']);
    await slow;
  });

  it('leaves nothing behind when it fails', async () => {
    const [first, second] = twoConnections();
    const failing = whileLocked(first, async () => {
      first.exec("INSERT INTO notes VALUES ('first')");
      await setImmediate();
      throw new Error('injected fault');
    });
    await expect(failing).rejects.toThrow('injected fault');
    expect(await whileLocked(second, () => notesIn(second))).toEqual([]);
    expect(notesIn(first)).toEqual([]);
  });
});
