import { Injectable } from '@nestjs/common';
import { type Caller, readerOf } from '../../../domain/kernel/access/caller';
import { addDays, type CalendarDate } from '../../../domain/kernel/values/calendar-date';
import { openTo } from '../../../projections/catalog/items/items';
import type { SuspenseRow } from '../../../projections/catalog/suspense/entries';
import { UNANSWERED_DAYS } from '../../../projections/catalog/suspense/listings';
import { among, type Condition, pageOf, where } from '../../../projections/kernel/paging';
import type { SqlValue } from '../../../projections/kernel/projection';
import { requireFutureAccess } from '../../contexts/catalog/items/assigned-item';
import { CATALOG } from '../../contexts/catalog/name';
import { viewOf } from '../../contexts/catalog/suspense/suspense-view';
import { activitiesInView } from '../../platform/access/activities-in-view';
import { Clock } from '../../platform/clock/clock';
import { type PageParameters, pageRequest } from '../../platform/parameters/page-parameters';
import { ReadModels } from '../../platform/read-models/read-models';
import type { Month, Rejects } from './workload-answers';

function monthsFor(reader: readonly string[] | undefined): [query: string, ...values: SqlValue[]] {
  const [pending, pendingValues] = where([openTo('future_file', reader)]);
  const [rolled, rolledValues] = where([openTo('roll_ups', reader)]);
  const query = `
    SELECT effectiveDate, sum(kind = 'pending') AS pending, sum(kind = 'due') AS rollUpsDue,
      sum(kind = 'sent') AS rollUpsSent, min(iif(kind = 'due', date, NULL)) AS rollUpDate
    FROM (
      SELECT effective_date AS effectiveDate, 'pending' AS kind, NULL AS date
        FROM future_file WHERE ${pending}
      UNION ALL SELECT effective_date, status, substr(cursor, 1, 10) FROM roll_ups WHERE ${rolled})
    GROUP BY effectiveDate ORDER BY effectiveDate`;
  return [query, ...pendingValues, ...rolledValues];
}

const BY_AGE = `(SELECT since || '.' || cursor AS cursor, status, submitter, json FROM suspense)`;

/** Counts and orders what waits, so that a client need not read it all to do so. */
@Injectable()
export class Workload {
  constructor(
    private readonly readModels: ReadModels,
    private readonly clock: Clock,
  ) {}

  async months(caller: Caller): Promise<Month[]> {
    requireFutureAccess(caller);
    const sql = await this.readModels.of(CATALOG);
    return sql
      .all<Omit<Month, 'rollUpDate'> & { rollUpDate: CalendarDate | null }>(
        ...monthsFor(readerOf(caller)),
      )
      .map((row) => ({ ...row, rollUpDate: row.rollUpDate ?? undefined }));
  }

  async rejects(parameters: PageParameters, caller: Caller): Promise<Rejects> {
    const conditions: Condition[] = [
      ["status = 'reject'"],
      among('submitter', activitiesInView(caller, undefined)),
    ];
    const today = await this.clock.today();
    const sql = await this.readModels.of(CATALOG);
    const { items, next } = pageOf<SuspenseRow>(sql, BY_AGE, conditions, pageRequest(parameters));
    const [clause, values] = where(conditions);
    const [{ total, unanswered } = { total: 0, unanswered: 0 }] = sql.all<Omit<Rejects, 'items'>>(
      `SELECT count(*) AS total, total(since <= ?) AS unanswered FROM suspense WHERE ${clause}`,
      addDays(today, -UNANSWERED_DAYS),
      ...values,
    );
    return { items: items.map((row) => viewOf(row, today)), next, total, unanswered };
  }
}
