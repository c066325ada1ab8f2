import { join } from 'node:path';
import Database from 'better-sqlite3';
import { START } from '../../../domain/kernel/log';
import { SqliteEventStore } from '../../../src/platform/store/sqlite-event-store';
import { tempDir, tempFile } from '../../support/sandbox';
import { eventStoreContract } from './contract';
import { sealed } from '../../support/sealed';

describe('the SQLite store', () => {
  eventStoreContract(async () => {
    const path = join(tempDir(), 'events.db');
    return () => new SqliteEventStore(path);
  });

  it('knows where its log ends', async () => {
    const store = new SqliteEventStore(join(tempDir(), 'events.db'));
    expect(await store.end()).toBe(START);
    const [, last] = await store.append(sealed('item-1', 0, 'a', 'b'));
    expect(await store.end()).toBe(last.position);
    await store.close();
  });
});

describe('a file that is not its own', () => {
  it('is refused when it is no database', () => {
    expect(() => new SqliteEventStore(tempFile('some notes '.repeat(100)))).toThrow(
      /not a database/,
    );
  });

  it("is refused when it is another program's", () => {
    const path = join(tempDir(), 'other.db');
    new Database(path).exec('CREATE TABLE notes (text)').close();
    expect(() => new SqliteEventStore(path)).toThrow(/another program's database/);
  });

  it('is refused when a newer version wrote it', async () => {
    const path = join(tempDir(), 'events.db');
    await new SqliteEventStore(path).close();
    new Database(path).exec('PRAGMA user_version = 2').close();
    expect(() => new SqliteEventStore(path)).toThrow(/newer version/);
  });
});
