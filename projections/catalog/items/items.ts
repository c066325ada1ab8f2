import { recordedActivities } from '../../../domain/catalog/model/classified';
import { catalogItem } from '../../../domain/catalog/model/fold';
import { type Item, unassigned } from '../../../domain/catalog/model/item';
import { itemOn } from '../../../domain/catalog/timeline/item-on';
import { nextDue } from '../../../domain/catalog/timeline/settle';
import type { CalendarDate } from '../../../domain/kernel/values/calendar-date';
import type { Niin } from '../../../domain/kernel/values/stock-number';
import type { Condition } from '../../kernel/paging';
import type { Sql } from '../../kernel/projection';
import type { ItemProjection } from './changed-items';

/** Each item's present state, and the day on which it next has work to do. */
export const catalog: ItemProjection = {
  name: 'catalog',
  version: 4,
  schema: `
    CREATE TABLE items (niin TEXT PRIMARY KEY, next_due TEXT, json TEXT NOT NULL);
    CREATE INDEX items_due ON items (next_due, niin) WHERE next_due IS NOT NULL;
    CREATE TABLE classified_items (niin TEXT PRIMARY KEY, activities TEXT NOT NULL) WITHOUT ROWID;`,
  handles: [catalogItem],
  apply({ items }, sql) {
    for (const { before, after: item } of items) {
      sql.run(
        'INSERT INTO items VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET next_due = excluded.next_due, json = excluded.json',
        item.niin,
        nextDue(item),
        JSON.stringify(item),
      );
      if (item.classified)
        sql.run(
          'REPLACE INTO classified_items VALUES (?, ?)',
          item.niin,
          JSON.stringify(recordedActivities(item)),
        );
      else if (before.classified) sql.run('DELETE FROM classified_items WHERE niin = ?', item.niin);
    }
  },
};

export function findItem(sql: Sql, niin: Niin): Item {
  const [row] = sql.all<{ json: string }>('SELECT json FROM items WHERE niin = ?', niin);
  return row ? (JSON.parse(row.json) as Item) : unassigned(niin);
}

export interface StoredItem {
  readonly item: Item;
  readonly nextDue?: CalendarDate;
}

/** Those of these items that the catalog has, in one statement that follows the index in order. */
export const findItems = (sql: Sql, niins: readonly Niin[]): StoredItem[] =>
  sql
    .all<{ json: string; due: CalendarDate | null }>(
      'SELECT json, next_due AS due FROM items WHERE niin IN (SELECT value FROM json_each(?))',
      JSON.stringify(niins),
    )
    .map(({ json, due }) => ({ item: JSON.parse(json) as Item, nextDue: due ?? undefined }));

/** Work that the daily cycle has not reached is shown as done, so a late cycle changes no answer. */
export const presentItems =
  (sql: Sql, today: CalendarDate) =>
  (niin: Niin): Item =>
    itemOn(findItem(sql, niin), today);

/** A test that a row's item is not classified, or has one of these activities recorded on it. */
export const openTo = (table: string, activities: readonly string[] | undefined): Condition => [
  `NOT EXISTS (SELECT 1 FROM classified_items WHERE classified_items.niin = ${table}.niin AND NOT EXISTS (
     SELECT 1 FROM json_each(classified_items.activities) WHERE value IN (SELECT value FROM json_each(?))))`,
  activities && JSON.stringify(activities),
];

/** The first NIIN from `first` to `last` that no item has. */
export function firstUnused(sql: Sql, first: Niin, last: Niin): Niin | undefined {
  const [row] = sql.all<{ free: Niin }>(
    `SELECT free FROM (
       SELECT ? AS free UNION ALL SELECT printf('%09d', niin + 1) FROM items WHERE niin >= ? AND niin < ?)
     WHERE NOT EXISTS (SELECT 1 FROM items WHERE niin = free) LIMIT 1`,
    first,
    first,
    last,
  );
  return row?.free;
}
