import { NSN } from '../../../domain/catalog/elements/header';
import { LINE_KEY } from '../../../domain/catalog/elements/management-data';
import { catalogItem } from '../../../domain/catalog/model/fold';
import { nsnOf } from '../../../domain/catalog/model/item';
import { keyOf, type LineKey } from '../../../domain/catalog/model/line';
import { FUTURE_ENTRY, futureIdentity, futureRules } from '../../../domain/catalog/model/record';
import { futureLine } from '../../../domain/catalog/timeline/record';
import { nextDue } from '../../../domain/catalog/timeline/settle';
import { group, optional, required, type ValueOf } from '../../../domain/kernel/shape';
import { among, type Page, pageOf, type PageRequest } from '../../kernel/paging';
import type { Sql } from '../../kernel/projection';
import type { ItemProjection } from '../items/changed-items';
import { openTo } from '../items/items';

/** Only a line's entry has `moe` and `usingService`. */
export const FUTURE_FILE_ENTRY = group(
  { nsn: required(NSN), ...optional(LINE_KEY), ...FUTURE_ENTRY.fields },
  { title: 'FutureFileEntry' },
);

export type FutureFileEntry = ValueOf<typeof FUTURE_FILE_ENTRY>;

/** Sorts a line's entry by date, then by item. */
export const entryCursor = (date: string, niin: string, { moe, usingService }: LineKey): string =>
  [date, niin, moe, usingService].join('.');

/** Every line, change of MOE Rules or class, and cancellation that is waiting for its effective date. */
export const futureFile: ItemProjection = {
  name: 'future-file',
  version: 4,
  schema: `
    CREATE TABLE future_file (
      cursor TEXT PRIMARY KEY, niin TEXT NOT NULL, effective_date TEXT NOT NULL, json TEXT NOT NULL);
    CREATE INDEX future_file_item ON future_file (niin);`,
  handles: [catalogItem],
  apply({ items }, sql) {
    for (const { before, after: item } of items) {
      // Whatever is in the future file is work that will fall due.
      if (nextDue(before)) sql.run('DELETE FROM future_file WHERE niin = ?', item.niin);
      const insert = (key: LineKey, entry: Omit<FutureFileEntry, 'nsn'>): void => {
        sql.run(
          'INSERT INTO future_file VALUES (?, ?, ?, ?)',
          entryCursor(entry.effectiveDate, item.niin, key),
          item.niin,
          entry.effectiveDate,
          JSON.stringify({ nsn: nsnOf(item), ...entry }),
        );
      };
      // Segment B sorts ahead of the lines, in the order of approval.
      futureRules(item).forEach((entry, index) => {
        insert({ moe: 'B', usingService: String(index).padStart(4, '0') }, entry);
      });
      futureIdentity(item).forEach((entry, index) => {
        insert({ moe: 'ZZZ', usingService: String(index) }, entry);
      });
      for (const pending of item.pending) {
        const line = futureLine(item, pending);
        if (line) insert(pending, { ...keyOf(pending), ...line });
      }
    }
  },
};

export interface ScheduleFilter extends PageRequest {
  readonly niin?: string;
  /** The items of a saved list. */
  readonly niins?: readonly string[];
  readonly effectiveDate?: string;
  /** The reader's activities, unless it may see every classified item. */
  readonly reader?: readonly string[];
}

export const listFutureFile = (sql: Sql, filter: ScheduleFilter): Page<FutureFileEntry> =>
  pageOf(
    sql,
    'future_file',
    [
      ['niin = ?', filter.niin],
      among('niin', filter.niins),
      openTo('future_file', filter.reader),
      ['effective_date = ?', filter.effectiveDate],
    ],
    filter,
  );
