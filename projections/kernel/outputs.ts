import { type Cursor, cursorOf } from '../../domain/kernel/cursor';
import type { Bookmark, OutputFilter } from '../../domain/kernel/delivery/subscription';
import type { LoggedEvent } from '../../domain/kernel/log';
import { isAddressed, type PublishedOutput, toPublished } from '../../domain/kernel/output';
import { niinOf } from '../../domain/kernel/values/stock-number';
import { among, type Condition, pageOf, where } from './paging';
import { EVERY_EVENT, type Projection, type Sql } from './projection';

/** An input that was returned may have named its item by NIIN alone. */
const classOf = (nsn = ''): string | undefined => /^\d{4}(?=-)/.exec(nsn)?.[0];

/** One context's outputs in log order, with an index by recipient. */
export const outputs: Projection = {
  name: 'outputs',
  version: 4,
  schema: `
    CREATE TABLE outputs (
      cursor TEXT PRIMARY KEY, dic TEXT NOT NULL, niin TEXT, fsc TEXT,
      stream TEXT NOT NULL, revision INTEGER NOT NULL, recordedAt TEXT NOT NULL, json TEXT NOT NULL);
    CREATE INDEX outputs_item ON outputs (niin, cursor);
    CREATE TABLE recipients (
      recipient TEXT NOT NULL, cursor TEXT NOT NULL, PRIMARY KEY (recipient, cursor)) WITHOUT ROWID;`,
  handles: [EVERY_EVENT],
  apply({ events }, sql) {
    for (const event of events.filter(isAddressed<LoggedEvent>)) {
      const { nsn, to } = event.data;
      const cursor = cursorOf(event);
      sql.run(
        'INSERT INTO outputs VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
        cursor,
        event.type,
        nsn && niinOf(nsn),
        classOf(nsn),
        event.stream,
        event.revision,
        event.metadata.recordedAt,
        JSON.stringify(toPublished(event)),
      );
      for (const recipient of to)
        sql.run('INSERT INTO recipients VALUES (?, ?)', recipient, cursor);
    }
  },
};

/** A test of a row of `outputs` that a reader of these recipients' outputs must pass as well. */
export type ReadableBy = (recipients: readonly string[]) => Condition;

export interface OutputPlace {
  readonly cursor: Cursor;
  readonly bookmark: Bookmark;
  readonly recordedAt: string;
}

/** How many outputs wait, and when the first of them was written. */
export interface OutputCount {
  readonly total: number;
  readonly since?: string;
}

const BY_RECIPIENT = 'recipients JOIN outputs USING (cursor)';

/** Reads one context's outputs, as far as a cursor of the log and no further. */
export class OutputIndex {
  constructor(
    private readonly sql: Sql,
    private readonly end: Cursor,
    private readonly niinsOn: (list: string) => readonly string[],
    private readonly readableBy?: ReadableBy,
  ) {}

  /** The first outputs after a cursor, in one ordered run for each recipient. */
  runsAfter(filter: OutputFilter, after: Cursor, limit: number): PublishedOutput[] {
    return this.alongIndexes(
      filter,
      (from, conditions) =>
        pageOf<PublishedOutput>(this.sql, from, conditions, { after, limit }).items,
    );
  }

  /** The last outputs before a cursor, likewise. */
  runsBefore(filter: OutputFilter, before: string | undefined, limit: number): PublishedOutput[] {
    return this.alongIndexes(filter, (from, conditions) => {
      const [clause, values] = where([['cursor < ?', before], ...conditions]);
      const query = `SELECT json FROM ${from} WHERE ${clause} ORDER BY cursor DESC LIMIT +?`;
      return this.sql
        .all<{ json: string }>(query, ...values, limit)
        .map(({ json }) => JSON.parse(json) as PublishedOutput);
    });
  }

  count(filter: OutputFilter, after: Cursor): OutputCount {
    const [isRecipient, to] = among('recipient', filter.to);
    const [clause, values] = where([
      ['cursor > ?', after],
      [`cursor IN (SELECT cursor FROM recipients WHERE ${isRecipient} AND cursor > ?)`, to, after],
      ...this.conditionsOf(filter),
    ]);
    const [row] = this.sql.all<{ total: number; since: string | null }>(
      `SELECT count(*) AS total, min(recordedAt) AS since FROM outputs WHERE ${clause}`,
      ...values,
    );
    return { total: row?.total ?? 0, since: row?.since ?? undefined };
  }

  /** The output at a cursor, or else the last one before it. */
  placeAt(at: Cursor): OutputPlace | undefined {
    const [row] = this.sql.all<Bookmark & Omit<OutputPlace, 'bookmark'>>(
      'SELECT cursor, stream, revision, recordedAt FROM outputs WHERE cursor <= ? ORDER BY cursor DESC LIMIT 1',
      at < this.end ? at : this.end,
    );
    if (!row) return undefined;
    const { cursor, recordedAt, ...bookmark } = row;
    return { cursor, bookmark, recordedAt };
  }

  /** Each recipient's outputs are read along its own index, so a small one's cost no full scan. */
  private alongIndexes(
    filter: OutputFilter,
    read: (from: string, conditions: Condition[]) => readonly PublishedOutput[],
  ): PublishedOutput[] {
    const conditions = this.conditionsOf(filter);
    if (!filter.to) return [...read('outputs', conditions)];
    return filter.to.flatMap((each) =>
      read(BY_RECIPIENT, [['recipient = ?', each], ...conditions]),
    );
  }

  private conditionsOf({ dic, niin, fsc, list, to }: OutputFilter): Condition[] {
    const [inClass, codes] = among('fsc', fsc);
    const [inGroup] = among('substr(fsc, 1, 2)', fsc);
    return [
      // The plus keeps SQLite from choosing an index for the sake of this test.
      ['+cursor <= ?', this.end],
      among('dic', dic),
      ['niin = ?', niin],
      among('+niin', list === undefined ? list : this.niinsOn(list)),
      [`(${inClass} OR ${inGroup})`, codes, codes],
      ...(to && this.readableBy ? [this.readableBy(to)] : []),
    ];
  }
}
