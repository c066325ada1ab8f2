import { execFileSync } from 'node:child_process';
import Database from 'better-sqlite3';
import { program } from './cluster';

/** Lends a log's rows to SQLite and takes them back, so that a test tampers with both in one dialect. */
export function changeRows(url: string, change: (db: Database.Database) => unknown) {
  const [, server, namespace] = /^(.*)[?&]namespace=(\w+)$/.exec(url)!;
  const psql = (input: string) =>
    execFileSync(program('psql'), ['-XAtq1', '-v', 'ON_ERROR_STOP=1', '-f', '-', server], {
      input: `SET search_path = ${namespace}; ${input}`,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
  const db = new Database(':memory:').exec(
    'CREATE TABLE events (position INTEGER PRIMARY KEY, stream, revision INTEGER, id, type, data TEXT, metadata TEXT)',
  );
  const insert = db.prepare(
    'INSERT INTO events VALUES (@position, @stream, @revision, @id, @type, @data, @metadata)',
  );
  for (const row of JSON.parse(psql('SELECT json_agg(events) FROM events;'))) insert.run(row);
  change(db);
  const rows = JSON.stringify(db.prepare('SELECT * FROM events').all());
  db.close();
  psql(`DELETE FROM events;
    INSERT INTO events SELECT * FROM json_populate_recordset(NULL::events, $rows$${rows}$rows$);`);
}
