import type { Aggregate, DomainEvent } from '../../domain/kernel/event';
import { streamId } from '../../domain/kernel/log';
import type { CalendarDate } from '../../domain/kernel/values/calendar-date';
import type { Projection, Sql } from './projection';

/** A table with a row for each aggregate of one kind, and an index on its `next_due` and its id. */
export interface DueTable {
  readonly table: string;
  readonly idColumn: string;
}

/** Work that an aggregate does by itself when its day comes. */
export interface DueWorkType<State = unknown, Event extends DomainEvent = DomainEvent> {
  readonly aggregate: Aggregate<State, Event>;
  readonly nextDue: (state: State) => CalendarDate | undefined;
  /** All the work that is due by a date. Afterwards `nextDue` must be later, or nothing. */
  readonly settle: (state: State, through: CalendarDate) => readonly Event[];
  /** What a person calls the aggregate, if not by the name of its stream. */
  readonly nameOf?: (state: State) => string;
  /**
   * A table of the context's own that has the dates already. Or else the version of the one that
   * is kept for it: raise that when `evolve` or `nextDue` changes.
   */
  readonly dates: DueTable | { readonly version: number };
}

/** Checks the parts against each other, and hides their types so that a list can hold any kind. */
export const dueWork = <State, Event extends DomainEvent>(
  work: DueWorkType<State, Event>,
): DueWorkType => work as unknown as DueWorkType;

const tableOf = ({ aggregate, dates }: DueWorkType): DueTable =>
  'table' in dates ? dates : { table: `due_${aggregate.category}`, idColumn: 'id' };

/** Keeps each aggregate's state and next date, unless its context does. */
export function dueDatesProjection(work: DueWorkType): Projection | undefined {
  const { aggregate, nextDue, dates } = work;
  if ('table' in dates) return undefined;
  const { table } = tableOf(work);
  const saved = (sql: Sql, id: string): unknown => {
    const [row] = sql.all<{ json: string | null }>(`SELECT json FROM ${table} WHERE id = ?`, id);
    return row?.json ? JSON.parse(row.json) : aggregate.initial(id);
  };
  return {
    name: `due-${aggregate.category}`,
    version: dates.version,
    schema: `
      CREATE TABLE ${table} (id TEXT PRIMARY KEY, next_due TEXT, json TEXT);
      CREATE INDEX ${table}_dates ON ${table} (next_due, id) WHERE next_due IS NOT NULL;`,
    handles: [aggregate],
    apply({ events }, sql) {
      const states = new Map<string, unknown>();
      for (const event of events) {
        const id = streamId(event);
        states.set(id, aggregate.evolve(states.has(id) ? states.get(id) : saved(sql, id), event));
      }
      for (const [id, state] of states)
        sql.run(
          `REPLACE INTO ${table} VALUES (?, ?, ?)`,
          id,
          nextDue(state),
          JSON.stringify(state),
        );
    },
  };
}

/** An aggregate that has work to do, and the day on which the first of it is due. */
export interface Due {
  readonly work: DueWorkType;
  readonly id: string;
  readonly date: CalendarDate;
}

/** Those with work due by a date, the earliest first. */
export function listDue(
  sql: Sql,
  work: DueWorkType,
  through: CalendarDate,
  limit: number,
  after?: Due,
): Due[] {
  const { table, idColumn } = tableOf(work);
  const rows = sql.all<Omit<Due, 'work'>>(
    `SELECT next_due AS date, ${idColumn} AS id FROM ${table}
     WHERE next_due IS NOT NULL AND next_due <= ? AND (next_due, ${idColumn}) > (?, ?)
     ORDER BY next_due, ${idColumn} LIMIT +?`,
    through,
    after?.date ?? '',
    after?.id ?? '',
    limit,
  );
  return rows.map((row) => ({ work, ...row }));
}

/** The first day, up to a date, on which any of these kinds has work. */
export const firstDueDate = (
  sql: Sql,
  kinds: readonly DueWorkType[],
  through: CalendarDate,
): CalendarDate | undefined =>
  kinds.flatMap((work) => listDue(sql, work, through, 1).map(({ date }) => date)).sort()[0];

export function countDue(sql: Sql, work: DueWorkType, through: CalendarDate): number {
  const [row] = sql.all<{ total: number }>(
    `SELECT count(*) AS total FROM ${tableOf(work).table} WHERE next_due IS NOT NULL AND next_due <= ?`,
    through,
  );
  return row?.total ?? 0;
}
