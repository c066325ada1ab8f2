import Database from 'better-sqlite3';

const IN_MEMORY = 10_000;

interface Disk {
  readonly db: Database.Database;
  readonly select: Database.Statement<[string], string>;
}

function openDisk(): Disk {
  const db = new Database('');
  db.exec(`
    CREATE TABLE map (key TEXT PRIMARY KEY, json TEXT NOT NULL);
    BEGIN;`);
  return { db, select: db.prepare<[string], string>('SELECT json FROM map WHERE key = ?').pluck() };
}

/**
 * A map of JSON values that keeps only the latest writes in memory. The rest are in a temporary
 * database that SQLite removes by itself, so a walk over any number of streams stays small.
 */
export class DiskMap<Value> {
  /** Undefined marks a key that was deleted, and may still be on disk. */
  private readonly recent = new Map<string, Value | undefined>();
  private disk?: Disk;

  constructor(private readonly inMemory = IN_MEMORY) {}

  get(key: string): Value | undefined {
    const value = this.recent.get(key);
    if (value !== undefined || !this.disk || this.recent.has(key)) return value;
    const json = this.disk.select.get(key);
    return json === undefined ? undefined : (JSON.parse(json) as Value);
  }

  set(key: string, value: Value | undefined): void {
    if (value === undefined && !this.disk) this.recent.delete(key);
    else this.recent.set(key, value);
    if (this.recent.size >= this.inMemory) this.flush();
  }

  delete(key: string): void {
    this.set(key, undefined);
  }

  /** In the order of their keys. */
  *entries(): Iterable<[string, Value]> {
    const all = this.flush()
      .prepare<[], [string, string]>('SELECT key, json FROM map ORDER BY key')
      .raw();
    for (const [key, json] of all.iterate()) yield [key, JSON.parse(json) as Value];
  }

  *values(): Iterable<Value> {
    for (const [, value] of this.entries()) yield value;
  }

  close(): void {
    this.disk?.db.close();
  }

  private flush(): Database.Database {
    const { db } = (this.disk ??= openDisk());
    const write = db.prepare('REPLACE INTO map VALUES (?, ?)');
    const remove = db.prepare('DELETE FROM map WHERE key = ?');
    for (const [key, value] of this.recent) {
      if (value === undefined) remove.run(key);
      else write.run(key, JSON.stringify(value));
    }
    this.recent.clear();
    return db;
  }
}
