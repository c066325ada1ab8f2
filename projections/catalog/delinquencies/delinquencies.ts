import { activity, DCN, NSN } from '../../../domain/catalog/elements/header';
import { MOE_CODE } from '../../../domain/catalog/elements/management-data';
import { catalogItem } from '../../../domain/catalog/model/fold';
import { nsnOf } from '../../../domain/catalog/model/item';
import { codeTable } from '../../../domain/kernel/code-table';
import { date, text } from '../../../domain/kernel/element';
import { described, group, required, type ValueOf } from '../../../domain/kernel/shape';
import { type Page, pageOf, type PageRequest } from '../../kernel/paging';
import type { Sql } from '../../kernel/projection';
import type { ItemProjection } from '../items/changed-items';
import { openTo } from '../items/items';

/** DoD 4100.39-M vol. 6, 6.3.5.c, which gives the Army no address. */
const HEADQUARTERS = codeTable({ DF: 'CASC-CBR', DM: 'USMC-CSY-10/1', DN: 'NAVSUP Code 04511A' });

/** A Service that adopted an item and, 60 days after its KIM, had sent no CMD. */
export const DELINQUENCY = group(
  {
    nsn: required(NSN),
    moe: required({ ...MOE_CODE, example: 'DN' }),
    activity: required(activity('retail manager', 'HD')),
    headquarters: text('headquarters', 'NAVSUP Code 04511A'),
    dcn: required(described(DCN, 'That of the LAU by which the Service adopted the item.')),
    firstKim: required(date('date of the first KIM', '2027-01-05')),
    secondKim: required(date('date of the second KIM', '2027-03-06')),
  },
  { title: 'Delinquency' },
);

export type Delinquency = ValueOf<typeof DELINQUENCY>;

/** An entry leaves the listing when the CMD comes, or the Service leaves the item. */
export const delinquencies: ItemProjection = {
  name: 'delinquencies',
  version: 1,
  schema: `
    CREATE TABLE delinquencies (cursor TEXT PRIMARY KEY, niin TEXT NOT NULL, moe TEXT NOT NULL, json TEXT NOT NULL);
    CREATE INDEX delinquencies_item ON delinquencies (niin);`,
  handles: [catalogItem],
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
