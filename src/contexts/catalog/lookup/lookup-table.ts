// A look-up as a table: the person's own columns, and then the catalog's.
import type { ElementChange } from '../../../../domain/catalog/audit/changes';
import { columnKey } from '../../../formats/files/table';
import type { OutputTable, TableColumn } from '../../../formats/tables/table';
import type { ListRow } from '../list-files/list-sheet';
import { type FurtherColumn, valueIn } from './further-columns';
import type { LookedUp } from './look-up-file';
import type { Finding } from './lookup-answer';
import { oldAndNew, valueText } from './value-text';

export interface FindingColumn extends TableColumn {
  readonly cellOf: (finding: Finding) => string | undefined;
}

/** A change of another line than the one that is shown says whose it is. */
export function nextChangeText({ nextChange, cmdLine }: Finding): string | undefined {
  const textOf = (change: ElementChange): string => {
    const owner = change.moeRule ?? (change.line === cmdLine ? undefined : change.line);
    const [old, now] = oldAndNew(change);
    return `${owner ? `${owner} ` : ''}${change.field} ${old || 'none'} to ${now || 'none'}`;
  };
  return nextChange?.changes.map(textOf).join('; ');
}

export const noteText = ({ note, candidates }: Finding): string | undefined =>
  candidates ? `${note ?? ''} See ${candidates.join(', ')}.` : note;

export const findingColumns = (further: readonly FurtherColumn[] = []): FindingColumn[] => [
  { heading: 'match', cellOf: ({ match }) => match },
  { heading: 'nsn', cellOf: ({ nsn, asked }) => nsn ?? asked },
  { heading: 'itemName', cellOf: ({ itemName }) => itemName },
  { heading: 'unitPrice', type: 'price', cellOf: ({ unitPrice }) => unitPrice },
  { heading: 'unitOfIssue', cellOf: ({ unitOfIssue }) => unitOfIssue },
  { heading: 'aac', cellOf: ({ aac }) => aac },
  { heading: 'sos', cellOf: ({ sos }) => sos },
  { heading: 'manager', cellOf: ({ manager }) => manager },
  { heading: 'status', cellOf: ({ status }) => status },
  ...further.map((column) => ({
    heading: column.name,
    cellOf: (finding: Finding) => valueText(valueIn(finding, column)),
  })),
  { heading: 'nextChangeDate', cellOf: ({ nextChange }) => nextChange?.effectiveDate },
  { heading: 'nextChange', cellOf: nextChangeText },
  { heading: 'replacementNsn', cellOf: ({ replacementNsn }) => replacementNsn },
  {
    heading: 'replacementPrice',
    type: 'price',
    cellOf: ({ replacement }) => replacement?.unitPrice,
  },
  { heading: 'replacementUnit', cellOf: ({ replacement }) => replacement?.unitOfIssue },
  { heading: 'note', cellOf: noteText },
];

/** One of ours that a person's column already has is headed as in `catalog.nsn`. */
function besideOwn(heading: string, own: readonly string[]): string {
  const isTaken = own.some((each) => columnKey(each) === columnKey(heading));
  return isTaken ? besideOwn(`catalog.${heading}`, own) : heading;
}

/** The sheets of a workbook share one table, in which columns with one heading are one column. */
export function lookupTable(
  { list, batches }: LookedUp,
  further?: readonly FurtherColumn[],
): OutputTable {
  const own = [...new Set(list.sheets.flatMap(({ headings }) => headings))];
  const keys = list.sheets.flatMap(({ headings, keys: found }) =>
    [found?.numbers, found?.fsc, found?.partNumber, found?.cage]
      .flat()
      .map((column) => column && headings[column.index]),
  );
  const hasSheets = list.sheets.length > 1;
  const ownCells = ({ sheet: { name = '', headings }, cells }: ListRow): readonly string[] =>
    hasSheets ? [name, ...own.map((heading) => cells[headings.indexOf(heading)] ?? '')] : cells;
  const ours = findingColumns(further);
  async function* rows(): AsyncIterable<string[][]> {
    for await (const answers of batches)
      yield answers.map(({ row, finding }) =>
        ownCells(row).concat(ours.map(({ cellOf }) => cellOf(finding) ?? '')),
      );
  }
  return {
    title: 'Look-up',
    columns: [
      ...(hasSheets ? [{ heading: besideOwn('sheet', own) }] : []),
      ...own.map((heading): TableColumn => ({
        heading,
        type: keys.includes(heading) ? 'text' : 'figure',
      })),
      ...ours.map(({ heading, type }) => ({ heading: besideOwn(heading, own), type })),
    ],
    batches: rows(),
  };
}
