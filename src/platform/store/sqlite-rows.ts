// What can still be told of the rows of events.db that cannot be read.
import type Database from 'better-sqlite3';
import { type LoggedEvent, toPosition } from '../../../domain/kernel/log';
import { codeOf } from '../errors';
import { type Row, UNKNOWN_STREAM } from './rows';
import { UnreadableEvent } from './unreadable-event';

/** The index of streams and revisions lies on other pages than the rows, so it can name them. */
const FROM_INDEX = 'FROM events INDEXED BY sqlite_autoindex_events_1';
const NAMED_AT_A_TIME = 10_000;

const isCorrupt = (error: unknown): boolean => codeOf(error).startsWith('SQLITE_CORRUPT');

function unlessCorrupt<T>(read: () => T, otherwise: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!isCorrupt(error)) throw error;
    return otherwise();
  }
}

/** Reads around damaged pages. Positions have no gaps, so each row can be asked for by itself. */
export class DamagedPages {
  private names = new Map<number, Pick<LoggedEvent, 'stream' | 'revision'>>();

  constructor(
    private readonly db: Database.Database,
    private readonly path: string,
  ) {}

  lastPosition(read: () => number): number {
    const inIndex = `SELECT max(+position) ${FROM_INDEX}`;
    return unlessCorrupt(read, () => this.db.prepare<[], number>(inIndex).pluck().get() ?? 0);
  }

  /** The rows that `read` gives. If it meets a damaged page, the first lost event is thrown. */
  rows(read: () => Row[], after: number, limit: number, end: () => number): Row[] {
    return unlessCorrupt(read, () => {
      const at = this.db.prepare<[number], Row>('SELECT * FROM events WHERE position = ?').raw();
      return Array.from({ length: Math.min(limit, end() - after) }, (_, index) => {
        const position = after + index + 1;
        const row = unlessCorrupt(
          () => at.get(position),
          () => undefined,
        );
        if (!row) throw this.lost(position);
        return row;
      });
    });
  }

  private lost(position: number): UnreadableEvent {
    if (!this.names.has(position)) this.nameFrom(position);
    const { stream = UNKNOWN_STREAM, revision = 0 } = this.names.get(position) ?? {};
    return new UnreadableEvent(
      `${this.path} is damaged: event ${revision} of ${stream} is on a page that cannot be read.`,
      { position: toPosition(position), stream, revision } as LoggedEvent,
    );
  }

  private nameFrom(first: number): void {
    const named = this.db.prepare<
      [number, number],
      { at: number; stream: string; revision: number }
    >(`SELECT position AS at, stream, revision ${FROM_INDEX} WHERE +position BETWEEN ? AND ?`);
    const rows = unlessCorrupt(
      () => named.all(first, first + NAMED_AT_A_TIME),
      () => [],
    );
    this.names = new Map(rows.map((row) => [row.at, row]));
  }
}
