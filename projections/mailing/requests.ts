// The status of requests (18.6.4.a), and where in the log each was processed.
import { type LoggedEvent, type Position, streamId } from '../../domain/kernel/log';
import { addDays, type CalendarDate } from '../../domain/kernel/values/calendar-date';
import { meetsAny } from '../../domain/mailing/model/criteria';
import {
  DAYS_LISTED,
  dueOn,
  evolveRequest,
  type Order,
  type Request,
  type RequestEvent,
} from '../../domain/mailing/model/request';
import { among, type Page, pageOf, type PageRequest } from '../kernel/paging';
import type { Sql } from '../kernel/projection';
import { addressesAfter, entitiesWithLists } from './lists';

export const REQUESTS_SCHEMA = `
  CREATE TABLE requests (cursor TEXT PRIMARY KEY, next_due TEXT, json TEXT NOT NULL);
  CREATE INDEX requests_due ON requests (next_due, cursor) WHERE next_due IS NOT NULL;`;

export interface RequestRow extends Request {
  readonly name: string;
  readonly caller: string;
  readonly submittedAt: string;
  readonly closedAt?: string;
  readonly processed?: { readonly position: Position; readonly addresses: number };
}

export function findRequest(sql: Sql, name: string): RequestRow | undefined {
  const [row] = sql.all<{ json: string }>('SELECT json FROM requests WHERE cursor = ?', name);
  return row && (JSON.parse(row.json) as RequestRow);
}

function countSelected(sql: Sql, { entity, criteria }: Order): number {
  let count = 0;
  for (const each of entity ? [entity] : entitiesWithLists(sql))
    for (const address of addressesAfter(sql, each)) if (meetsAny(address, criteria)) count += 1;
  return count;
}

/** The lists' rows must have come exactly as far as this event. */
export function projectRequest(event: LoggedEvent<RequestEvent>, sql: Sql): void {
  const name = streamId(event);
  const { caller, recordedAt } = event.metadata;
  const old = findRequest(sql, name);
  const request = evolveRequest(old ?? null, event);
  if (!request) return;
  const processed =
    request.status === 'processed'
      ? { position: event.position, addresses: countSelected(sql, request.order) }
      : undefined;
  const row: RequestRow = old
    ? { ...old, ...request, closedAt: recordedAt, processed }
    : { ...request, name, caller, submittedAt: recordedAt };
  sql.run('REPLACE INTO requests VALUES (?, ?, ?)', name, dueOn(request), JSON.stringify(row));
}

export interface RequestFilter {
  readonly entities?: readonly string[];
  readonly from?: CalendarDate;
  readonly to?: CalendarDate;
  readonly today: CalendarDate;
}

export const listRequests = (
  sql: Sql,
  { entities, from, to, today }: RequestFilter,
  page: PageRequest,
): Page<RequestRow> =>
  pageOf(
    sql,
    'requests',
    [
      among("json ->> '$.order.entity'", entities),
      ["json ->> 'date' >= ?", from],
      ["json ->> 'date' <= ?", to],
      ["coalesce(json ->> 'closedOn' >= ?, TRUE)", addDays(today, -DAYS_LISTED)],
    ],
    page,
  );
