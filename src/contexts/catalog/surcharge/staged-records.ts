import Database from 'better-sqlite3';
import type { TextLine } from '../../../formats/files/text-line';

export const niinOfRecord = (text: string): string => text.slice(10, 19);

interface RepeatedNiin {
  readonly niin: string;
  readonly records: number;
  readonly firstLine: number;
}

/** A file's records, in a temporary database, so that memory does not grow with their number. */
export class StagedRecords {
  count = 0;
  private readonly db = new Database('').exec(`
    CREATE TABLE records (number INTEGER PRIMARY KEY, text TEXT);
    CREATE TABLE different (
      niin TEXT, text TEXT, number INTEGER, PRIMARY KEY (niin, text)) WITHOUT ROWID;
    BEGIN;`);
  private readonly addRecord = this.db.prepare('INSERT INTO records VALUES (?, ?)');
  private readonly addDifferent = this.db.prepare(
    'INSERT OR IGNORE INTO different VALUES (?, ?, ?)',
  );
  private readonly ofNiin = this.db
    .prepare<[string], string>('SELECT text FROM different WHERE niin = ? ORDER BY number')
    .pluck();

  add({ number, text }: TextLine): void {
    this.addRecord.run(number, text);
    if (/^\d{9}$/.test(niinOfRecord(text))) this.addDifferent.run(niinOfRecord(text), text, number);
    this.count += 1;
  }

  /** In file order, so many at a time. */
  *batches(size: number): Iterable<TextLine[]> {
    const following = this.db.prepare<[number, number], TextLine>(
      'SELECT number, text FROM records WHERE number > ? ORDER BY number LIMIT ?',
    );
    for (let batch = following.all(0, size); batch.length > 0;) {
      yield batch;
      batch = following.all(batch.at(-1)?.number ?? 0, size);
    }
  }

  /** The different records that name a NIIN, in file order. */
  about(niin: string): string[] {
    return this.ofNiin.all(niin);
  }

  /** A NIIN that has more different records than this. */
  niinWithMoreRecordsThan(most: number): RepeatedNiin | undefined {
    return this.db
      .prepare<[number], RepeatedNiin>(
        `SELECT niin, count(*) AS records, min(number) AS firstLine
         FROM different GROUP BY niin HAVING records > ?`,
      )
      .get(most);
  }

  close(): void {
    this.db.close();
  }
}
