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
  /QTY|QUANTITY|ONHAND|COUNT$|LOCATION|SERIAL|REQUISITION|SHIP|CONDITION|ALLOWANCE|^(OH|BID|COND|LOC|BIN|UIC|DODAAC)$|TOTAL|AMOUNT/;

/** So many of one table's peculiar columns are in nobody's stock list. */
const BEYOND_ANY_LIST = 6;

const SENTENCE = /^\S+( +\S+){4}/;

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
  /** Without the notes beside them, which stand past an empty cell or are sentences. */
  private readonly ofTheTable: readonly string[];
  private readonly written = new Map<string, string>();

  constructor(cells: readonly string[]) {
    // pandas heads the numbers of its rows in this way.
    this.headings = cells.filter((cell) => cell && cell !== REASON_COLUMN && cell !== 'Unnamed: 0');
    for (const heading of this.headings) {
      const column = Header.columnOf(heading);
      if (column) this.written.set(column, heading);
    }
    const last = cells.findLastIndex((cell) => Header.columnOf(cell));
    const gap = cells.indexOf('', last);
    const beside = gap < 0 ? [] : cells.slice(gap);
    this.ofTheTable = [...new Set(this.headings)].filter(
      (heading) => !beside.includes(heading) && !SENTENCE.test(heading),
    );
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

  /** Those that are none of these columns, or are not spelled as DLA spells them, as `Item Name` is not. */
  foreignTo(columns: readonly string[]): string[] {
    return this.ofTheTable.filter((heading) => !columns.includes(heading.toUpperCase()));
  }

  get isOfHoldings(): boolean {
    const unknown = this.headings.filter((heading) => !Header.columnOf(heading)).map(columnKey);
    const namesItems = !this.has('NIIN') && unknown.some((key) => /NSN|STOCK/.test(key));
    return namesItems || unknown.some((key) => HOLDINGS.test(key));
  }

  /** Whether the file has this table beyond doubt. `explained` are the columns that its tables have. */
  isFirmly(format: ExtractFormat, explained: readonly string[]): boolean {
    const own = this.among(readBy(format));
    const peculiar = own.filter(isPeculiar).length;
    if (this.isOfHoldings) {
      const isWhole = this.lacking(format.columns).length === 0;
      const isTable = isWhole || format.needs.some(isPeculiar) || peculiar >= BEYOND_ANY_LIST;
      return peculiar >= 3 && isTable;
    }
    if (peculiar >= 2 || this.foreignTo(explained).length === 0) return true;
    const inAll = this.columns.filter(isPeculiar).length;
    if (inAll > 0 && this.foreignTo(this.columns).length === 0) return true;
    const others = this.ofTheTable.length - explained.length;
    const isSpelledSo = own.some((each) => each.includes('_') && this.written.get(each) === each);
    // In a join, the other tables vouch for this one.
    const hasHint = peculiar > 0 || inAll >= 3 || !format.publog || (others === 0 && isSpelledSo);
    return hasHint && others * 2 <= explained.length;
  }
}
