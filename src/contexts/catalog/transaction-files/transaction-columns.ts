// The columns of a table of transactions, and each DIC's template. They follow from the descriptions.
import { plainUnit } from '../../../../domain/catalog/elements/unit-names';
import { claimedDic, HEADER } from '../../../../domain/catalog/intake/header';
import { INPUTS } from '../../../../domain/catalog/registry';
import { codes } from '../../../../domain/kernel/code-table';
import { element } from '../../../../domain/kernel/element';
import type { Fields } from '../../../../domain/kernel/shape';
import { isObject, type JsonObject, omit } from '../../../../domain/kernel/values/objects';
import { ok, type Parsed } from '../../../../domain/kernel/values/parsed';
import { parseNiin } from '../../../../domain/kernel/values/stock-number';
import { mergedFields } from '../../../../domain/kernel/walk-shape';
import { CELL_READERS, type CellReaders } from '../../../formats/spreadsheets/cells';
import {
  type Column,
  columnsBeside,
  columnsOf,
  templateOf,
} from '../../../formats/spreadsheets/columns';
import { Headings } from '../../../formats/spreadsheets/headings';
import { type Cells, objectBuilder, rowOf } from '../../../formats/spreadsheets/rows';
import { byDic, type DescribedDic, membersOf } from '../descriptions/described';

/**
 * The fields of these DICs are columns in every row. Any other field is a column only in the rows of
 * its own DIC, so that a new DIC gives no meaning to the extra columns that people's sheets already have.
 */
const COMMON_DICS = codes('LCM LCU LNC LAS LKD LSR LFU YBA');

const UNQUALIFIED = codes('cmd phrases moeRules');

/** With a class, it stands in for the stock number. */
const NIIN = element('national item identification number', '019000001', parseNiin, {
  codec: 'niin',
  headings: [],
});

export const READERS: CellReaders = { ...CELL_READERS, unit: (text) => ok(plainUnit(text)) };

/** `New unit price` and `cmd.unitPrice` are both the unit price. */
export const headingsOf = (columns: readonly Column[]): Headings =>
  new Headings(columns, /^\s*(new[\s_]|cmd\.)/i);

/** How the rows of one DIC are read and written. */
export interface RowKind {
  /** It is absent for a DIC that nobody has described. */
  readonly described?: DescribedDic;
  /** The rows after it may be its members. */
  readonly isPackage?: boolean;
  /** The columns that are not common. */
  readonly own: readonly Column[];
  readonly headings: Headings;
  readonly objectOf: ReturnType<typeof objectBuilder>;
}

export class TransactionColumns {
  readonly common: RowKind;
  readonly kinds: ReadonlyMap<string, RowKind>;
  /** The usual columns of each DIC. A table may have any of the others too. */
  readonly templates: ReadonlyMap<string, readonly string[]>;

  constructor(private readonly inputs: readonly DescribedDic[]) {
    const fields = mergedFields([
      { ...HEADER, niin: NIIN },
      ...COMMON_DICS.map((dic) => this.usualBody(dic)),
    ]);
    const common = columnsOf(fields, UNQUALIFIED);
    const kindWith = (own: readonly Column[]): RowKind => {
      const columns = [...own, ...common];
      return { own, headings: headingsOf(columns), objectOf: objectBuilder(columns) };
    };
    this.common = kindWith([]);
    const all = byDic(inputs);
    this.kinds = new Map(
      all.map((described) => {
        const own = columnsBeside(common, columnsOf(described.body, UNQUALIFIED), described.dic);
        const kind = own.length > 0 ? kindWith(own) : this.common;
        return [
          described.dic,
          { ...kind, described, isPackage: membersOf(described.body) !== undefined },
        ];
      }),
    );
    this.templates = new Map(
      all.map(({ dic, namesNoItem }) => {
        const header = namesNoItem ? omit(HEADER, 'nsn', 'priority') : omit(HEADER, 'priority');
        return [
          dic,
          templateOf({ ...header, ...this.templateBody(dic) }, this.kindOf(dic).headings.columns),
        ];
      }),
    );
  }

  kindOf(dic = ''): RowKind {
    return this.kinds.get(dic) ?? this.common;
  }

  /** A transaction's row, then one for each of its members. */
  rowsOf(transaction: JsonObject): Parsed<Cells[]> {
    const { transactions: members, ...outer } = transaction;
    const hasMembers = Array.isArray(members) && members.every(isObject);
    const rows: Cells[] = [];
    for (const each of hasMembers ? [outer, ...members] : [transaction]) {
      const cells = rowOf(each, this.kindOf(claimedDic(each)).headings.columns);
      if (!cells.ok) return cells;
      rows.push(cells.value);
    }
    return ok(rows);
  }

  private usualBody(dic: string): Fields {
    return this.inputs.find((each) => each.dic === dic && !each.chosenBy)?.body ?? {};
  }

  private templateBody(dic: string): Fields {
    const body = this.usualBody(dic);
    // A package's members have rows of their own, which most often give a line or a MOE Rule.
    if (membersOf(body)) return mergedFields([body, this.usualBody('LCM'), this.usualBody('LCU')]);
    // An LSR has many reference numbers, whose columns are added at the right.
    const { references, ...others } = body;
    return dic === 'LSR' && references ? { ...others, references } : body;
  }
}

let derived: TransactionColumns | undefined;

/** Those of the registry. They are derived on first use, so that other commands do not wait for them. */
export const catalogColumns = (): TransactionColumns =>
  (derived ??= new TransactionColumns(INPUTS));
