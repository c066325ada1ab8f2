import {
  categoryOf,
  type LoggedEvent,
  type Position,
  type SealedEvent,
  START,
  toPosition,
} from '../../../../domain/kernel/log';
import { FlisError } from '../../errors';
import {
  EventStore,
  type Excerpt,
  isStoredAs,
  type Mark,
  type Premise,
  type Purpose,
  RevisionConflict,
} from '../event-store';
import { InFlight } from '../in-flight';
import type { KnownLog } from '../known-log';
import { eventIn } from '../rows';
import { Batches } from './batches';
import type { PostgresTarget } from './connection-string';
import { Database } from './database';
import { Listener } from './listener';
import { checkServer } from './server-check';
import { Tables, type TextAppend } from './tables';

const COLUMNS = 'position, stream, revision, id, type, data, metadata';
const MOST_CHARACTERS_IN_A_COMMIT = 4_000_000;
const MOST_STREAMS_IN_A_READ = 500;
/** An entry of an index must fit in a third of a page. */
const MOST_NAME_BYTES = 2_000;
const LAST_REVISION = 2 ** 31 - 1;

/** pg gives a bigint as text. */
type Row = readonly [string, string, number, string, string, string, string];

interface StreamRead {
  readonly stream: string;
  readonly fromRevision: number;
  readonly limit?: number;
}

/** One name that the server refuses would fail all the calls that share its batch. */
const isStorable = (name: string): boolean =>
  !name.includes('\0') && Buffer.byteLength(name) <= MOST_NAME_BYTES;

const inOrder = <Each extends readonly [string, ...unknown[]]>(rows: Each[]): Each[] =>
  rows.sort(([a], [b]) => Number(a) - Number(b));

const charactersIn = ({ events }: TextAppend): number =>
  events.reduce((sum, { data, metadata }) => sum + data.length + metadata.length, 0);

/** The log as one schema of a PostgreSQL database, which any number of instances may share. */
export class PostgresEventStore extends EventStore {
  override readonly keepsOrderOfCalls = true;
  override readonly hasNoGaps = true;
  override readonly restoreMark: Mark = {
    isSet: () => this.tables.isRestoring(),
    set: () => this.tables.setRestoring(true),
    clear: () => this.tables.setRestoring(false),
  };

  private readonly database: Database;
  private readonly tables: Tables;
  private readonly listener: Listener;
  private readonly appending = new InFlight();
  private readonly appends = new Batches<TextAppend, number>(
    (appends) => this.tables.append(appends),
    (append) => charactersIn(append) / MOST_CHARACTERS_IN_A_COMMIT,
  );
  private readonly streamReads = new Batches<StreamRead, Row[]>(
    (reads) => this.readStreams(reads),
    () => 1 / MOST_STREAMS_IN_A_READ,
  );

  constructor(
    private readonly target: PostgresTarget,
    known: KnownLog,
    purpose: Purpose,
  ) {
    super();
    this.database = new Database(target, purpose !== 'use');
    this.tables = new Tables(this.database, target, known, purpose);
    this.listener = new Listener(this.database, target.namespace);
  }

  async prepare(): Promise<string[]> {
    const warnings = await checkServer(this.database.run, this.target);
    await this.tables.prepare();
    await this.end();
    return warnings;
  }

  append(
    events: readonly SealedEvent[],
    premises: readonly Premise[] = [],
  ): Promise<LoggedEvent[]> {
    return this.appending.track(this.write(events, premises));
  }

  async readStream(stream: string, fromRevision = 0, limit?: number): Promise<LoggedEvent[]> {
    if (!isStorable(stream) || !(fromRevision <= LAST_REVISION)) return [];
    return this.toEvents(await this.streamReads.add({ stream, fromRevision, limit }));
  }

  async readAll(after: Position, limit: number): Promise<LoggedEvent[]> {
    return this.toEvents(await this.page<Row>(COLUMNS, after, limit));
  }

  /** Only the wanted events and the page's last are sent whole. */
  override async readExcerpt(
    after: Position,
    limit: number,
    wanted: readonly string[],
  ): Promise<Excerpt> {
    const isNeeded = `split_part(stream, '-', 1) = ANY ($3) OR lead(position) OVER (ORDER BY position) IS NULL`;
    const rows = await this.page<Row>(
      `position, stream, revision, id, type,
       CASE WHEN ${isNeeded} THEN data END, CASE WHEN ${isNeeded} THEN metadata END`,
      after,
      limit,
      wanted,
    );
    const categories = rows.map(([, stream]) => categoryOf({ stream }));
    return {
      events: this.toEvents(rows.filter((_, index) => wanted.includes(categories[index] ?? ''))),
      length: rows.length,
      categories: [...new Set(categories)],
      last: this.toEvents(rows.slice(-1))[0],
    };
  }

  override async last(): Promise<LoggedEvent | undefined> {
    return this.toEvents(await this.lastRow<Row>(COLUMNS))[0];
  }

  override async end(): Promise<Position> {
    const [row] = await this.lastRow<[string]>('position');
    return row ? toPosition(BigInt(row[0])) : START;
  }

  override watch(wake: () => void): () => void {
    return this.listener.add(wake);
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.appending.settled(), this.streamReads.finished()]);
    this.listener.close();
    await this.database.close();
  }

  /**
   * A batch whose reply was lost is sent again, and its appends then find their revisions taken. The
   * second call commits too, so what the first wrote is on a synchronous standby before it counts.
   */
  private async write(
    events: readonly SealedEvent[],
    premises: readonly Premise[],
  ): Promise<LoggedEvent[]> {
    const [first] = events;
    if (!first) return [];
    const { stream, revision } = first;
    if (![stream, ...events.flatMap(({ id, type }) => [id, type])].every(isStorable)) {
      throw new FlisError(
        'invalid',
        `PostgreSQL cannot store a name that has a NUL or more than ${MOST_NAME_BYTES} bytes.`,
      );
    }
    const texts = events.map(({ id, type, data, metadata }) => ({
      id,
      type,
      data: JSON.stringify(data),
      metadata: JSON.stringify(metadata),
    }));
    const start = await this.appends.add({ stream, revision, events: texts, premises });
    if (start > 0)
      return events.map((event, index) => ({ ...event, position: toPosition(start + index) }));
    const found = await this.readStream(stream, revision, events.length);
    if (isStoredAs(events, found)) return found;
    throw new RevisionConflict(stream);
  }

  private async readStreams(reads: readonly StreamRead[]): Promise<Row[][]> {
    const rows = await this.tables.select<readonly [...Row, number]>(
      `SELECT ${COLUMNS}, asked.number::int - 1
       FROM unnest($1::text[], $2::int[], $3::bigint[]) WITH ORDINALITY AS asked (name, start, most, number),
       LATERAL (SELECT * FROM ${this.tables.events} WHERE stream = asked.name AND revision >= asked.start
                ORDER BY revision LIMIT asked.most) AS event`,
      [
        reads.map(({ stream }) => stream),
        reads.map(({ fromRevision }) => fromRevision),
        reads.map(({ limit }) => (Number.isFinite(limit) ? limit : null)),
      ],
    );
    const answers = reads.map((): Row[] => []);
    for (const row of rows.sort((a, b) => a[2] - b[2]))
      answers[row[7]]?.push(row as unknown as Row);
    return answers;
  }

  private async page<Each extends readonly [string, ...unknown[]]>(
    columns: string,
    after: Position,
    limit: number,
    ...more: unknown[]
  ): Promise<Each[]> {
    // A caller's cursor may have more digits than a bigint.
    const from = Math.min(Number(after), Number.MAX_SAFE_INTEGER);
    const rows = await this.tables.select<Each>(
      `SELECT ${columns}
       FROM (SELECT * FROM ${this.tables.events} WHERE position > $1 ORDER BY position LIMIT $2) AS page`,
      [from, Number.isFinite(limit) ? limit : null, ...more],
    );
    return inOrder(rows);
  }

  private lastRow<Each extends readonly unknown[]>(columns: string): Promise<Each[]> {
    const query = `SELECT ${columns} FROM ${this.tables.events} ORDER BY position DESC LIMIT 1`;
    return this.tables.select<Each>(query, []);
  }

  private toEvents(rows: readonly Row[]): LoggedEvent[] {
    const place = `The table ${this.target.namespace}.events`;
    return rows.map(([position, ...rest]) => eventIn([Number(position), ...rest], place));
  }
}
