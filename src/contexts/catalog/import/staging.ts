import Database from 'better-sqlite3';

export interface StagedRow<Fact> {
  /** The extract's place in the import's list. */
  readonly file: number;
  readonly line: number;
  readonly facts: readonly Fact[];
  /** Kept only when skipped rows are to be written out. */
  readonly cells?: readonly string[];
}

export interface Staged<Id, Fact> {
  readonly id: Id;
  readonly rows: StagedRow<Fact>[];
}

/**
 * Brings the rows of each item or CAGE code together, in a temporary database that SQLite removes by itself. So files
 * may come in any order, sorted or not, and memory does not grow with their size.
 */
export class Staging<Id extends string, Fact> {
  rowCount = 0;
  private readonly db = new Database('');
  private readonly insert: Database.Statement<[string, number, number, string]>;

  constructor() {
    this.db.exec(`
      CREATE TABLE staged (id TEXT, file INTEGER, line INTEGER, json TEXT);
      BEGIN;`);
    this.insert = this.db.prepare('INSERT INTO staged VALUES (?, ?, ?, ?)');
  }

  add(id: Id, facts: readonly Fact[], file: number, line: number, cells?: readonly string[]): void {
    this.insert.run(id, file, line, JSON.stringify({ facts, cells }));
    this.rowCount += 1;
  }

  /** In the order of their ids, so many at a time. */
  *groups(count: number): Iterable<Staged<Id, Fact>[]> {
    const sorted = this.db.prepare<[], { id: Id; file: number; line: number; json: string }>(
      'SELECT * FROM staged ORDER BY id, file, line',
    );
    let groups: Staged<Id, Fact>[] = [];
    for (const { id, file, line, json } of sorted.iterate()) {
      if (groups.at(-1)?.id !== id) {
        if (groups.length === count) {
          yield groups;
          groups = [];
        }
        groups.push({ id, rows: [] });
      }
      groups.at(-1)?.rows.push({
        file,
        line,
        ...(JSON.parse(json) as Pick<StagedRow<Fact>, 'facts' | 'cells'>),
      });
    }
    yield groups;
  }

  close(): void {
    this.db.close();
  }
}
