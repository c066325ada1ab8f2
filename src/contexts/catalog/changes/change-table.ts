import type { OutputTable, TableColumn } from '../../../formats/tables/table';
import { oldAndNew } from '../lookup/value-text';
import type { ItemChange } from './change-answer';

/** The CMD line or the MOE Rule that an element belongs to. */
export const partOf = ({ line, moeRule }: ItemChange): string =>
  line ?? (moeRule ? `rule ${moeRule}` : '');

export const stateOf = ({ pending, withdrawn }: ItemChange): string =>
  withdrawn ? 'withdrawn' : pending ? 'pending' : 'in effect';

const COLUMNS: readonly (TableColumn & { cellOf(change: ItemChange): string | undefined })[] = [
  { heading: 'nsn', cellOf: ({ nsn }) => nsn },
  { heading: 'itemName', cellOf: ({ itemName }) => itemName },
  { heading: 'line', cellOf: partOf },
  { heading: 'field', cellOf: ({ field }) => field },
  { heading: 'old', type: 'figure', cellOf: (change) => oldAndNew(change)[0] },
  { heading: 'new', type: 'figure', cellOf: (change) => oldAndNew(change)[1] },
  { heading: 'effectiveDate', cellOf: ({ effectiveDate }) => effectiveDate },
  { heading: 'state', cellOf: stateOf },
  { heading: 'recordedOn', cellOf: ({ recordedOn }) => recordedOn },
  { heading: 'dcns', cellOf: ({ dcns }) => dcns.join(' ') },
];

export function changeTable(changes: AsyncIterable<readonly ItemChange[]>): OutputTable {
  async function* batches(): AsyncIterable<string[][]> {
    for await (const batch of changes)
      yield batch.map((change) => COLUMNS.map((column) => column.cellOf(change) ?? ''));
  }
  return { title: 'Changes', columns: COLUMNS, batches: batches() };
}
