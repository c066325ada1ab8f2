// Whether a header is DLA's, or that of somebody's own list. A list that was taken for a table
// would rename items and change their prices, so doubt refuses the file.
import { codes } from '../../../../domain/kernel/code-table';
import { columnKey } from '../../../formats/files/table';
import { REASON_COLUMN } from '../../../formats/files/skipped-files';
import { FORMATS } from './tables';
import type { ExtractFormat } from './tables/format';

/** Columns of DLA's that any property book, bid list or address book may have too. */
const EVERYDAY = codes(`
  FSC NIIN ITEM_NAME NAME FULL_NAME START_DATE UNIT PART_NUMBER CAGE_CODE COMPANY COMPANY_NAME
  CITY STATE ZIP COUNTRY PROVINCE PO_BOX PHONE FAX STATUS TYPE CODE DESCRIPTION UI UM UNIT_PRICE AAC
  SOS CIIC SLC QUP DEMIL DEMIL_CODE FUND BUDGET LAST_UPDATE DODIC`);

/** Columns that say which row a row is, or whether it counts, and so are no sign of any one table. */
const COMMON = codes('ROW_OBS_DT PICA_SICA');

/** What a person has, wants or has moved. No table of the catalog has such a column. */
const HOLDINGS =
  /QTY|QUANTITY|ONHAND|COUNT$|LOCATION|SERIAL|REQUISITION|SHIP|CONDITION|^(COND|LOC|BIN|UIC|DODAAC)$|TOTAL|AMOUNT/;

export const readBy = ({ columns, extras = [] }: ExtractFormat): string[] => [
  ...columns,
  ...extras,
];

const KNOWN = new Map(
  FORMATS.filter(({ kind }) => kind !== 'gsa')
    .flatMap(readBy)
    .map((column) => [columnKey(column), column]),
);

export const isPeculiar = (column: string): boolean =>
  !EVERYDAY.includes(column) && !COMMON.includes(column);

/** The headings of a file, each with the known column that it names. */
export class Header {
  readonly headings: readonly string[];
  private readonly written = new Map<string, string>();

  constructor(cells: readonly string[]) {
    // pandas heads the numbers of its rows in this way.
    this.headings = cells.filter((cell) => cell && cell !== REASON_COLUMN && cell !== 'Unnamed: 0');
    for (const heading of this.headings) {
      const column = Header.columnOf(heading);
      if (column) this.written.set(column, heading);
    }
  }

  static columnOf(heading: string): string | undefined {
    return KNOWN.get(columnKey(heading));
  }

  /** In the file's order. */
  get columns(): string[] {
    return [...this.written.keys()];
  }

  has(column: string): boolean {
    return this.written.has(column);
  }

  among(columns: readonly string[]): string[] {
    return columns.filter((column) => this.has(column));
  }

  lacking(columns: readonly string[]): string[] {
    return columns.filter((column) => !this.has(column));
  }

  /** Those that no table has, or that are not spelled as DLA spells them, as `Item Name` is not. */
  get foreign(): string[] {
    return this.headings.filter((heading) => Header.columnOf(heading) !== heading.toUpperCase());
  }

  get isOfHoldings(): boolean {
    const unknown = this.headings.filter((heading) => !Header.columnOf(heading)).map(columnKey);
    const namesItems = !this.has('NIIN') && unknown.some((key) => /NSN|STOCK/.test(key));
    return namesItems || unknown.some((key) => HOLDINGS.test(key));
  }

  /** Whether the file has this table beyond doubt. `explained` is how many columns its tables have. */
  isFirmly(format: ExtractFormat, explained: number): boolean {
    const own = this.among(readBy(format));
    const peculiar = own.filter(isPeculiar).length;
    if (peculiar >= 3 || this.foreign.length === 0) return true;
    // In a join that has nothing else, the other tables vouch for this one.
    const isAllExplained = explained === this.headings.length;
    if (isAllExplained && this.columns.filter(isPeculiar).length >= 3) return true;
    if (this.isOfHoldings) return false;
    const hasHint =
      peculiar > 0 ||
      !format.publog ||
      own.some((column) => column.includes('_') && this.written.get(column) === column);
    return peculiar === 2 || (hasHint && (this.headings.length - explained) * 2 <= explained);
  }
}
