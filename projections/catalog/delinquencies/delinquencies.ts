import { nsnOf } from '../../../domain/catalog/model/item';
import { codeTable } from '../../../domain/kernel/code-table';
import type { CalendarDate } from '../../../domain/kernel/values/calendar-date';
import type { Dcn } from '../../../domain/kernel/values/dcn';
import { type Page, pageOf, type PageRequest } from '../../kernel/paging';
import type { Projection, Sql } from '../../kernel/projection';
import { openTo } from '../items/items';

/** DoD 4100.39-M vol. 6, 6.3.5.c, which gives the Army no address. */
const HEADQUARTERS = codeTable({ DF: 'CASC-CBR', DM: 'USMC-CSY-10/1', DN: 'NAVSUP Code 04511A' });

/** A Service that adopted an item and, 60 days after its KIM, had sent no CMD. */
export interface Delinquency {
  readonly nsn: string;
  readonly moe: string;
  /** The retail manager. */
  readonly activity: string;
  readonly headquarters?: string;
  /** The LAU. */
  readonly dcn: Dcn;
  readonly firstKim: CalendarDate;
  readonly secondKim: CalendarDate;
}

/** An entry leaves the listing when the CMD comes, or the Service leaves the item. */
export const delinquencies: Projection = {
  name: 'delinquencies',
  version: 1,
  schema: `
    CREATE TABLE delinquencies (cursor TEXT PRIMARY KEY, niin TEXT NOT NULL, moe TEXT NOT NULL, json TEXT NOT NULL);
    CREATE INDEX delinquencies_item ON delinquencies (niin);`,
  apply({ items }, sql) {
    for (const { before, after: item } of items) {
      if (before.awaited) sql.run('DELETE FROM delinquencies WHERE niin = ?', item.niin);
      for (const { moe, activity, dcn, date, overdueOn } of item.awaited ?? []) {
        if (!overdueOn) continue;
        const entry: Delinquency = {
          nsn: nsnOf(item),
          moe,
          activity,
          headquarters: HEADQUARTERS.get(moe),
          dcn,
          firstKim: date,
          secondKim: overdueOn,
        };
        sql.run(
          'INSERT INTO delinquencies VALUES (?, ?, ?, ?)',
          `${moe}.${item.niin}`,
          item.niin,
          moe,
          JSON.stringify(entry),
        );
      }
    }
  },
};

export const listDelinquencies = (
  sql: Sql,
  filter: PageRequest & {
    readonly moe?: string;
    readonly niin?: string;
    readonly reader?: readonly string[];
  },
): Page<Delinquency> =>
  pageOf(
    sql,
    'delinquencies',
    [['moe = ?', filter.moe], ['niin = ?', filter.niin], openTo('delinquencies', filter.reader)],
    filter,
  );
