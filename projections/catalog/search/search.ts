import { catalogItem } from '../../../domain/catalog/model/fold';
import { type AssignedItem, isAssigned } from '../../../domain/catalog/model/item';
import { compareText } from '../../../domain/kernel/values/objects';
import type { Niin } from '../../../domain/kernel/values/stock-number';
import type { Page, PageRequest } from '../../kernel/paging';
import type { Sql } from '../../kernel/projection';
import type { ChangedItem, ItemProjection } from '../items/changed-items';
import { findItem } from '../items/items';
import { aliasTerms } from './descriptions';
import { INDEXED_PARTS, queryFor, termsOf } from './terms';

const changesTerms = ({ before, after }: ChangedItem): boolean =>
  INDEXED_PARTS.some((part) => before[part] !== after[part]);

/** A full-text index whose row ids are NIINs. It keeps no text, for the catalog has it. */
export const search: ItemProjection = {
  name: 'search',
  version: 3,
  schema: `
    CREATE VIRTUAL TABLE item_search USING fts5(
      terms, content = '', contentless_delete = 1, detail = none, tokenize = "ascii tokenchars '_'");`,
  handles: [catalogItem],
  apply({ items }, sql) {
    const rows = items
      .filter(changesTerms)
      .map(({ after }) => after)
      .sort((a, b) => compareText(a.niin, b.niin))
      .map((item) => [Number(item.niin), termsOf(item)]);
    if (rows.length === 0) return;
    // FTS5 writes a segment for each statement, and whenever a row id is lower than the last.
    sql.run(
      'REPLACE INTO item_search (rowid, terms) SELECT value ->> 0, value ->> 1 FROM json_each(?)',
      JSON.stringify(rows),
    );
  },
};

/** In NIIN order. What is not `visible` leaves no trace, in the page's length or in its cursor. */
export function searchItems(
  sql: Sql,
  text: string,
  visible: (item: AssignedItem) => boolean,
  { after = '0', limit }: PageRequest,
): Page<AssignedItem> {
  const query = queryFor(text, aliasTerms(sql, text));
  const items: AssignedItem[] = [];
  for (let from = after; query && items.length < limit;) {
    const hits = sql.all<{ niin: Niin }>(
      `SELECT format('%09d', rowid) AS niin FROM item_search
       WHERE item_search MATCH ? AND rowid > CAST(? AS INTEGER) ORDER BY rowid LIMIT ?`,
      query,
      from,
      limit,
    );
    const found = hits.map(({ niin }) => findItem(sql, niin)).filter(isAssigned);
    items.push(...found.filter(visible).slice(0, limit - items.length));
    const last = hits[limit - 1];
    if (!last) break;
    from = last.niin;
  }
  return { items, next: items.at(-1)?.niin ?? after };
}
