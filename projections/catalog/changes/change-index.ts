import { editionDateOf, isLoading } from '../../../domain/catalog/changes/loading';
import { isHold } from '../../../domain/catalog/changes/told-changes';
import { catalogItem } from '../../../domain/catalog/model/fold';
import { isAssigned } from '../../../domain/catalog/model/item';
import { type Cursor, cursorOf } from '../../../domain/kernel/cursor';
import { type CalendarDate, later } from '../../../domain/kernel/values/calendar-date';
import { compareText } from '../../../domain/kernel/values/objects';
import type { Niin } from '../../../domain/kernel/values/stock-number';
import { among, where } from '../../kernel/paging';
import type { Sql } from '../../kernel/projection';
import type { ItemProjection, ItemStep } from '../items/changed-items';
import { openTo } from '../items/items';

/** The date of the extract with which the catalog began. Its items are no additions. */
function firstEdition(sql: Sql, steps: readonly ItemStep[]): CalendarDate | undefined {
  const [known] = sql.all<{ date: CalendarDate }>('SELECT date FROM first_edition');
  if (known) return known.date;
  const first = steps
    .filter(({ event }) => editionDateOf(event))
    .sort((a, b) => compareText(a.event.position, b.event.position))[0];
  const date = first && editionDateOf(first.event);
  if (date) sql.run('INSERT INTO first_edition VALUES (?)', date);
  return date;
}

/**
 * The events that may tell of a change, in log order. The changes themselves are worked out from
 * the items' histories when someone asks, so a write pays for one short row and no comparison.
 */
export const changeIndex: ItemProjection = {
  name: 'change-index',
  version: 2,
  schema: `
    CREATE TABLE change_index (
      cursor TEXT PRIMARY KEY, niin TEXT NOT NULL, date TEXT NOT NULL) WITHOUT ROWID;
    CREATE TABLE first_edition (date TEXT NOT NULL);
    CREATE TABLE late_editions (date TEXT PRIMARY KEY, imported_on TEXT NOT NULL) WITHOUT ROWID;`,
  handles: [catalogItem],
  apply({ items }, sql) {
    const steps = items.flatMap((item) => item.steps);
    const edition = firstEdition(sql, steps);
    const late = new Map<CalendarDate, CalendarDate>();
    for (const step of steps) {
      const { event, after } = step;
      if (isHold(event) || !isAssigned(after)) continue;
      if (after.pending.length === 0 && isLoading(step, edition)) continue;
      const own = editionDateOf(event);
      if (own && own !== edition && own < event.metadata.date)
        late.set(own, later(event.metadata.date, late.get(own)));
      const date = later(event.data.date, own);
      sql.run('INSERT INTO change_index VALUES (?, ?, ?)', cursorOf(event), after.niin, date);
    }
    for (const [date, importedOn] of late)
      sql.run(
        `INSERT INTO late_editions VALUES (?, ?)
         ON CONFLICT DO UPDATE SET imported_on = max(imported_on, excluded.imported_on)`,
        date,
        importedOn,
      );
  },
};

export interface LateEdition {
  readonly date: CalendarDate;
  readonly importedOn: CalendarDate;
}

/** The oldest extract that is dated before a day, but was not yet imported when that day began. */
export const editionImportedSince = (sql: Sql, day: CalendarDate): LateEdition | undefined =>
  sql.all<LateEdition>(
    `SELECT date, imported_on AS importedOn FROM late_editions
     WHERE date < ? AND imported_on >= ? ORDER BY date LIMIT 1`,
    day,
    day,
  )[0];

export interface ChangeScope {
  readonly niins?: readonly string[];
  /** Events before this day count only for an item that still has work ahead. */
  readonly since?: CalendarDate;
  /** The reader's activities, unless it may see every classified item. */
  readonly reader?: readonly string[];
}

export interface IndexedEvent {
  readonly cursor: Cursor;
  readonly niin: Niin;
}

/** The next events that are in scope. The one at `from` comes first, since it may have more to tell. */
export function indexedEvents(
  sql: Sql,
  { niins, since, reader }: ChangeScope,
  from: Cursor,
  limit: number,
): IndexedEvent[] {
  const hasWorkAhead =
    'EXISTS (SELECT 1 FROM items WHERE items.niin = change_index.niin AND next_due IS NOT NULL)';
  const [clause, values] = where([
    ['cursor >= ?', from],
    among('niin', niins),
    [`(date >= ? OR ${hasWorkAhead})`, since],
    openTo('change_index', reader),
  ]);
  return sql.all<IndexedEvent>(
    `SELECT cursor, niin FROM change_index WHERE ${clause} ORDER BY cursor LIMIT +?`,
    ...values,
    limit,
  );
}
