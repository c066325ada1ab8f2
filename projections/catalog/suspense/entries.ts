import { DCN, INPUT_DIC, NSN } from '../../../domain/catalog/elements/header';
import {
  SUSPENSE_STATUSES,
  suspenseEntry,
  type SuspenseEvent,
  type SuspenseStatus,
} from '../../../domain/catalog/intake/suspense-entry';
import { ERRORS } from '../../../domain/catalog/model/outputs/answers';
import { choice, date, text, whole } from '../../../domain/kernel/element';
import { isInput } from '../../../domain/kernel/input';
import { eventsOf, type LoggedEvent, streamId } from '../../../domain/kernel/log';
import { described, required, type ValuesOf } from '../../../domain/kernel/shape';
import type { CalendarDate } from '../../../domain/kernel/values/calendar-date';
import { type Dcn, submitterOf } from '../../../domain/kernel/values/dcn';
import { niinOf } from '../../../domain/kernel/values/stock-number';
import { among, type Page, pageOf, type PageRequest } from '../../kernel/paging';
import type { Projection, Sql } from '../../kernel/projection';

export const SUSPENSE_STATUS = choice('suspense status', SUSPENSE_STATUSES);

export const SUSPENSE_ROW = {
  dcn: required(DCN),
  status: required(SUSPENSE_STATUS),
  since: required(date('day on which it took that status', '2027-01-05')),
  inputDic: required(INPUT_DIC),
  nsn: NSN,
  attempts: required(
    described(whole('attempts', 1), 'How many inputs have reached the item under this DCN.'),
  ),
  answerDic: text("answer's DIC", 'KRE'),
  errors: ERRORS,
};

export type SuspenseRow = ValuesOf<typeof SUSPENSE_ROW>;

function next(
  row: SuspenseRow | undefined,
  event: LoggedEvent<SuspenseEvent>,
): SuspenseRow | undefined {
  if (isInput(event)) return row;
  const dcn = streamId(event) as Dcn;
  const since = event.data.date;
  switch (event.type) {
    case 'SuspenseOpened':
    case 'SuspenseAdded': {
      const { inputDic, nsn } = event.data;
      const attempts = 'attempt' in event.data ? event.data.attempt : (row?.attempts ?? 0);
      return { dcn, status: 'in-process', since, inputDic, nsn, attempts };
    }
    case 'SuspenseCleared':
      return (
        row && {
          ...row,
          status: 'cleared',
          since,
          nsn: event.data.nsn,
          answerDic: event.data.answerDic,
        }
      );
    case 'SuspenseRejected':
      return (
        row && {
          ...row,
          status: 'reject',
          since,
          answerDic: event.data.answerDic,
          errors: event.data.errors,
        }
      );
    case 'SuspenseDeleted':
      return row && { ...row, status: 'deleted', since };
    default:
      return row;
  }
}

/** The suspense file: a row for each DCN, closed ones included. */
export const suspenseEntries: Projection = {
  name: 'suspense',
  version: 1,
  schema: `
    CREATE TABLE suspense (
      cursor TEXT PRIMARY KEY, submitter TEXT NOT NULL, niin TEXT, status TEXT NOT NULL,
      since TEXT NOT NULL, json TEXT NOT NULL);
    CREATE INDEX suspense_status ON suspense (status, cursor);`,
  handles: [suspenseEntry],
  apply({ events }, sql) {
    const rows = new Map<string, SuspenseRow | undefined>();
    for (const event of eventsOf(suspenseEntry, events)) {
      const dcn = streamId(event);
      const isKnown = event.revision === 0 || rows.has(dcn);
      rows.set(dcn, next(isKnown ? rows.get(dcn) : findEntry(sql, dcn), event));
    }
    for (const row of rows.values()) {
      if (!row) continue;
      const { dcn, nsn, status, since } = row;
      const json = JSON.stringify(row);
      sql.run(
        'REPLACE INTO suspense VALUES (?, ?, ?, ?, ?, ?)',
        dcn,
        submitterOf(dcn),
        nsn && niinOf(nsn),
        status,
        since,
        json,
      );
    }
  },
};

export function findEntry(sql: Sql, dcn: string): SuspenseRow | undefined {
  const [row] = sql.all<{ json: string }>('SELECT json FROM suspense WHERE cursor = ?', dcn);
  return row && (JSON.parse(row.json) as SuspenseRow);
}

/** An entry that only a YBA has added has no input to drive, and may stay for months. */
export const inputsInProcess = (sql: Sql): Dcn[] =>
  sql
    .all<{ dcn: Dcn }>(
      "SELECT cursor AS dcn FROM suspense WHERE status = 'in-process' AND json ->> 'attempts' > 0 ORDER BY cursor",
    )
    .map(({ dcn }) => dcn);

export interface SuspenseFilter extends PageRequest {
  readonly submitters?: readonly string[];
  readonly niin?: string;
  readonly statuses?: readonly SuspenseStatus[];
  /** Only entries that have had their status since this day or longer. */
  readonly sinceAtLatest?: CalendarDate;
}

export const listEntries = (sql: Sql, filter: SuspenseFilter): Page<SuspenseRow> =>
  pageOf(
    sql,
    'suspense',
    [
      among('status', filter.statuses),
      among('submitter', filter.submitters),
      ['niin = ?', filter.niin],
      ['since <= ?', filter.sinceAtLatest],
    ],
    filter,
  );
