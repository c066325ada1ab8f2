import { NSN } from '../../../domain/catalog/elements/header';
import { LINE_KEY } from '../../../domain/catalog/elements/management-data';
import { isOpenTo } from '../../../domain/catalog/model/classified';
import { catalogItem } from '../../../domain/catalog/model/fold';
import { type Item, nsnOf } from '../../../domain/catalog/model/item';
import { keyOf } from '../../../domain/catalog/model/line';
import { KIM } from '../../../domain/catalog/model/outputs/notices';
import { FUTURE_LINE } from '../../../domain/catalog/model/record';
import { kimsAhead } from '../../../domain/catalog/timeline/notices-ahead';
import { futureLine } from '../../../domain/catalog/timeline/record';
import { awaitingRollUp, rollUpDate } from '../../../domain/catalog/timeline/roll-up';
import { choice, date, text } from '../../../domain/kernel/element';
import { eventsOf, streamId } from '../../../domain/kernel/log';
import { group, list, required, type ValueOf } from '../../../domain/kernel/shape';
import { sortedSet } from '../../../domain/kernel/values/objects';
import { among, type Page, pageOf } from '../../kernel/paging';
import type { Sql } from '../../kernel/projection';
import { entryCursor, type ScheduleFilter } from '../future-file/future-file';
import type { ItemProjection } from '../items/changed-items';
import { openTo } from '../items/items';

export const ROLL_UP_STATUSES = ['due', 'sent'] as const;

/** A KIM that is to come or has gone out. A line that supports nobody has none. */
export const ROLL_UP = group(
  {
    nsn: required(NSN),
    ...LINE_KEY,
    status: required(choice('status of the KIM', ROLL_UP_STATUSES)),
    date: required(date('date of the KIM', '2027-01-15')),
    to: required(list(text('recipient', 'CT'))),
    ...FUTURE_LINE,
  },
  { title: 'RollUp' },
);

export type RollUp = ValueOf<typeof ROLL_UP>;

function insert(sql: Sql, niin: string, rollUp: RollUp, tiebreak: string): void {
  sql.run(
    'INSERT INTO roll_ups VALUES (?, ?, ?, ?, ?)',
    `${entryCursor(rollUp.date, niin, rollUp)}.${tiebreak}`,
    niin,
    rollUp.status,
    rollUp.effectiveDate,
    JSON.stringify(rollUp),
  );
}

const dueOn = (item: Item): RollUp[] =>
  awaitingRollUp(item).flatMap((entry): RollUp[] => {
    const [date, line] = [rollUpDate(entry), futureLine(item, entry)];
    const to = sortedSet(kimsAhead(item, entry, date).flatMap(({ data }) => data.to)).filter(
      (activity) => isOpenTo(item, activity),
    );
    return line && to.length > 0
      ? [{ nsn: nsnOf(item), ...keyOf(entry), status: 'due', date, to, ...line }]
      : [];
  });

export const rollUps: ItemProjection = {
  name: 'roll-ups',
  version: 3,
  schema: `
    CREATE TABLE roll_ups (
      cursor TEXT PRIMARY KEY, niin TEXT NOT NULL, status TEXT NOT NULL,
      effective_date TEXT NOT NULL, json TEXT NOT NULL);
    CREATE INDEX roll_ups_item ON roll_ups (niin, status);`,
  handles: [catalogItem],
  apply({ events, items }, sql) {
    for (const event of eventsOf(catalogItem, events)) {
      if (!KIM.is(event)) continue;
      const { nsn = '', date, to, effectiveDate, dcns, cmd, deleted } = event.data;
      const sent: RollUp = {
        nsn,
        ...keyOf(cmd),
        status: 'sent',
        date,
        to,
        effectiveDate,
        dcns,
        cmd,
        deleted,
      };
      insert(sql, streamId(event), sent, event.position);
    }
    for (const { before, after: item } of items) {
      if (before.pending.length > 0)
        sql.run("DELETE FROM roll_ups WHERE niin = ? AND status = 'due'", item.niin);
      for (const due of dueOn(item)) insert(sql, item.niin, due, due.effectiveDate);
    }
  },
};

export const listRollUps = (
  sql: Sql,
  filter: ScheduleFilter & { readonly status?: string },
): Page<RollUp> =>
  pageOf(
    sql,
    'roll_ups',
    [
      ['niin = ?', filter.niin],
      among('niin', filter.niins),
      openTo('roll_ups', filter.reader),
      ['status = ?', filter.status],
      ['effective_date = ?', filter.effectiveDate],
    ],
    filter,
  );
