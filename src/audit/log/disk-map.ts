import Database from 'better-sqlite3';

const IN_MEMORY = 10_000;

/**
 * A map of JSON values that keeps only the latest writes in memory. The rest are in a temporary
 * database that SQLite removes by itself, so a walk over any number of streams stays small.
 */
export class DiskMap<Value> {
  /** Undefined marks a key that was deleted. */
  private readonly recent = new Map<string, Value | undefined>();
  private readonly db = new Database('');
  private readonly select: Database.Statement<[string], string>;
  private hasSpilled = false;

  constructor(private readonly inMemory = IN_MEMORY) {
    this.db.exec(`
      PRAGMA journal_mode = OFF;
      CREATE TABLE map (key TEXT PRIMARY KEY, json TEXT NOT NULL);
      BEGIN;`);
    this.select = this.db.prepare<[string], string>('SELECT json FROM map WHERE key = ?').pluck();
  }

  get(key: string): Value | undefined {
    const value = this.recent.get(key);
    if (value !== undefined || !this.hasSpilled || this.recent.has(key)) return value;
    const json = this.select.get(key);
    return json === undefined ? undefined : (JSON.parse(json) as Value);
  }

  set(key: string, value: Value | undefined): void {
    if (value === undefined && !this.hasSpilled) this.recent.delete(key);
    else this.recent.set(key, value);
    if (this.recent.size >= this.inMemory) this.flush();
  }

  delete(key: string): void {
    this.set(key, undefined);
  }

  /** In the order of their keys. */
  *values(): Iterable<Value> {
    this.flush();
    const all = this.db.prepare<[], string>('SELECT json FROM map ORDER BY key').pluck();
    for (const json of all.iterate()) yield JSON.parse(json) as Value;
  }

  close(): void {
    this.db.close();
  }

  private flush(): void {
    const write = this.db.prepare('REPLACE INTO map VALUES (?, ?)');
    const remove = this.db.prepare('DELETE FROM map WHERE key = ?');
    for (const [key, value] of this.recent) {
      if (value === undefined) remove.run(key);
      else write.run(key, JSON.stringify(value));
    }
    this.recent.clear();
    this.hasSpilled = true;
  }
}
