// The plainest look-up: an indexed SQLite join that reads a list and writes the same answers.
// `join-list.mjs load DB ITEMS` makes its table, and `join-list.mjs join DB LIST OUT` is what is timed.
import console from 'node:console';
import { createReadStream, createWriteStream } from 'node:fs';
import { argv } from 'node:process';
import { pipeline } from 'node:stream/promises';
import Database from 'better-sqlite3';
import { parse } from 'csv-parse';
import { stringify } from 'csv-stringify';
import { summaryOf } from '../support/workload.mjs';

const [step, path, ...rest] = argv.slice(2);
const db = new Database(path);

const COLUMNS = 'nsn, itemName, unitPrice, unitOfIssue, aac, sos, manager, status';
const UNFILLED =
  'nextChangeDate nextChange replacementNsn replacementPrice replacementUnit note'.split(' ');

function load(items) {
  db.exec(`CREATE TABLE items (niin TEXT PRIMARY KEY, ${COLUMNS}) WITHOUT ROWID`);
  const insert = db.prepare('INSERT INTO items VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)');
  db.transaction(() => {
    for (let item = 0; item < Number(items); item += 1) insert.run(summaryOf(item));
  })();
}

async function join(list, out) {
  db.exec('CREATE TEMP TABLE list (line, qty, number, remarks, niin); BEGIN');
  const insert = db.prepare('INSERT INTO list VALUES (?, ?, ?, ?, ?)');
  let header;
  for await (const row of createReadStream(list).pipe(parse())) {
    if (header) insert.run(...row, row[2].replaceAll('-', '').slice(-9).padStart(9, '0'));
    else header = row;
  }
  db.exec('COMMIT');
  const answers = db.prepare(
    `SELECT line, qty, number, remarks, iif(nsn IS NULL, 'not-found', 'found'), ${COLUMNS}, ${UNFILLED.map(() => "''")}
     FROM list LEFT JOIN items USING (niin) ORDER BY list.rowid`,
  );
  const columns = [...header, 'match', ...COLUMNS.split(', '), ...UNFILLED];
  await pipeline(
    answers.raw().iterate(),
    stringify({ header: true, columns }),
    createWriteStream(out),
  );
}

await { load, join }[step](...rest);
console.log(JSON.stringify({ step }));
