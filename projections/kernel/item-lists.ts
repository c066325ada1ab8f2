import { type ItemList, itemList, ownerAndName } from '../../domain/kernel/delivery/item-list';
import { eventsOf, streamId } from '../../domain/kernel/log';
import type { CalendarDate } from '../../domain/kernel/values/calendar-date';
import type { Niin } from '../../domain/kernel/values/stock-number';
import type { Projection, Sql } from './projection';

/** A list that is saved, without its items. */
export interface SavedList {
  readonly key: string;
  readonly owner: string;
  readonly name: string;
  readonly size: number;
  readonly savedOn: CalendarDate;
}

function stateOf(sql: Sql, key: string): ItemList {
  const [row] = sql.all<{ json: string }>('SELECT json FROM item_lists WHERE key = ?', key);
  return row ? (JSON.parse(row.json) as ItemList) : itemList.initial(key);
}

export const niinsOn = (sql: Sql, key: string): readonly Niin[] => stateOf(sql, key).niins ?? [];

/** In the order of their keys. Without a name, all of them. */
export const savedLists = (sql: Sql, name?: string): SavedList[] =>
  sql.all<SavedList>(
    `SELECT key, owner, name, size, savedOn FROM item_lists
     WHERE savedOn IS NOT NULL AND name = coalesce(?, name) ORDER BY key`,
    name,
  );

/** Each list as it now stands. */
export const itemLists: Projection = {
  name: 'lists',
  version: 1,
  schema: `
    CREATE TABLE item_lists (
      key TEXT PRIMARY KEY, owner TEXT NOT NULL, name TEXT NOT NULL,
      size INTEGER, savedOn TEXT, json TEXT NOT NULL);`,
  handles: [itemList],
  apply({ events }, sql) {
    for (const event of eventsOf(itemList, events)) {
      const list = itemList.evolve(stateOf(sql, streamId(event)), event);
      const { owner, name } = ownerAndName(list.key);
      sql.run(
        'REPLACE INTO item_lists VALUES (?, ?, ?, ?, ?, ?)',
        list.key,
        owner,
        name,
        list.niins?.length,
        list.savedOn,
        JSON.stringify(list),
      );
    }
  },
};
