// A file whose tables are known, and which of its columns each of them reads.
import { codes } from '../../../../domain/kernel/code-table';
import { columnKey, type Table } from '../../../formats/files/table';
import { Header, readBy } from './evidence';
import { FORMATS } from './tables';
import type { ExtractFormat } from './tables/format';
import { OBSOLETE_COLUMN } from './tables/publog-values';

export interface Share {
  readonly format: ExtractFormat;
  readonly columns: readonly string[];
}

export interface PassedOver {
  readonly column: string;
  /** With the way to have it taken, if there is one. */
  readonly reason: string;
  /** Its table's publisher gives it, so that it is passed over is no surprise. */
  readonly isUsual?: true;
}

export interface Extract extends Table {
  /** One for each table. A file has several where it joins them. */
  readonly shares: readonly Share[];
  readonly used: readonly string[];
  readonly passedOver: readonly PassedOver[];
  /** What else the file may be. */
  readonly caution?: string;
  /** The lines above the header that are rows, and no title. */
  readonly rowsAbove?: readonly number[];
}

/** Columns by which tables are joined. They mean the same in each. */
export const JOINING = [
  ...codes('NIIN FSC INC ITEM_NAME CAGE_CODE PART_NUMBER MOE USC PICA_SICA'),
  OBSOLETE_COLUMN,
];

/** Any other column belongs to one table: the first that needs it, or else has it, or else can use it. */
function sharesOf(formats: readonly ExtractFormat[], header: readonly string[]): Share[] {
  const keys = header.map(columnKey);
  const takes = (format: ExtractFormat, column: string): boolean => !format.unread?.[column];
  const ownerOf = (column: string): ExtractFormat | undefined =>
    formats.find(({ needs }) => needs.includes(column)) ??
    formats.find((each) => each.columns.includes(column) && takes(each, column)) ??
    formats.find(({ extras }) => extras?.includes(column));
  return formats.map((format) => ({
    format,
    columns: readBy(format).filter(
      (column) =>
        keys.includes(columnKey(column)) &&
        takes(format, column) &&
        (JOINING.includes(column) || format.needs.includes(column) || ownerOf(column) === format),
    ),
  }));
}

function whyPassedOver(
  heading: string,
  formats: readonly ExtractFormat[],
  header: Header,
): PassedOver {
  const column = Header.columnOf(heading) ?? heading;
  const usual = formats.map(({ unread }) => new Map(Object.entries(unread ?? {})).get(column));
  const reason = usual.find(Boolean);
  if (reason) return { column: heading, reason, isUsual: true };
  const lacked = ({ needs }: ExtractFormat): string[] => header.lacking(needs);
  const had = ({ columns }: ExtractFormat): number => header.among(columns).length;
  const [other] = FORMATS.filter(
    (each) =>
      each.publog?.isHistory === false && each.columns.includes(column) && !each.unread?.[column],
  ).sort((a, b) => had(b) - had(a));
  if (!other) return { column: heading, reason: 'No table has such a column.' };
  const kinds = [...formats, other].map(({ kind }) => kind).join(',');
  const advice =
    lacked(other).length > 0
      ? `Add ${lacked(other).join(', ')} to have it taken.`
      : `Give --kind ${kinds} to have it taken.`;
  return { column: heading, reason: `It is a column of ${other.kind}. ${advice}` };
}

export function extractOf(table: Table, formats: readonly ExtractFormat[]): Extract {
  const header = new Header(table.header);
  const shares = sharesOf(formats, table.header);
  const keys = shares.flatMap(({ columns }) => columns.map(columnKey));
  const isUsed = (heading: string): boolean => keys.includes(columnKey(heading));
  return {
    ...table,
    shares,
    used: header.headings.filter(isUsed),
    passedOver: header.headings
      .filter((heading) => !isUsed(heading))
      .map((heading) => whyPassedOver(heading, formats, header)),
  };
}
