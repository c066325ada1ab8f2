import { catalogItem } from '../../../domain/catalog/model/fold';
import { screenedPartNumber } from '../../../domain/catalog/model/segments';
import type { Niin } from '../../../domain/kernel/values/stock-number';
import type { Sql } from '../../kernel/projection';
import type { ItemProjection } from '../items/changed-items';

/** The items that bear each reference number, whether a transaction or an extract brought it. */
export const references: ItemProjection = {
  name: 'references',
  version: 2,
  schema: `
    CREATE TABLE reference_numbers (
      niin TEXT, cage TEXT, number TEXT, PRIMARY KEY (niin, cage, number)) WITHOUT ROWID;
    CREATE INDEX reference_numbers_by_number ON reference_numbers (number, cage);`,
  handles: [catalogItem],
  apply({ items }, sql) {
    for (const { before, after } of items) {
      if (before.references === after.references) continue;
      const { niin, references = [] } = after;
      if (before.references) sql.run('DELETE FROM reference_numbers WHERE niin = ?', niin);
      for (const { cage, partNumber } of references) {
        sql.run(
          'INSERT OR IGNORE INTO reference_numbers VALUES (?, ?, ?)',
          niin,
          cage,
          screenedPartNumber(partNumber),
        );
      }
    }
  },
};

export const itemsBearing = (sql: Sql, cage: string, partNumber: string): Niin[] =>
  sql
    .all<{ niin: Niin }>(
      'SELECT niin FROM reference_numbers WHERE number = ? AND cage = ? ORDER BY niin',
      screenedPartNumber(partNumber),
      cage,
    )
    .map(({ niin }) => niin);

export interface Bearer {
  readonly niin: Niin;
  readonly cage: string;
}

/** The items that bear a part number, under any maker's code. */
export const bearersOf = (sql: Sql, partNumber: string): Bearer[] =>
  sql.all<Bearer>(
    'SELECT niin, cage FROM reference_numbers WHERE number = ?',
    screenedPartNumber(partNumber),
  );
