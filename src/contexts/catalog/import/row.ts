import { ok, type Parsed, type Parser, quote } from '../../../../domain/kernel/values/parsed';
import { type DateStyle, isInDoubt, orderedDate } from '../../../formats/files/date-order';
import { columnKey, type TableRow } from '../../../formats/files/table';

/** Why a row was skipped. */
export class RowError extends Error {
  constructor(
    message: string,
    readonly column?: string,
    readonly value?: string,
  ) {
    super(message);
  }
}

/**
 * Rewrites a value as a person wrote it, such as `1.234,50`, in the format that its parser takes.
 */
export type Tidy = (text: string, style: DateStyle) => Parsed<string>;

/** The places of each column that a header has. A join may have one heading twice. */
export const columnPlaces = (
  header: readonly string[],
  columns: readonly string[],
): ReadonlyMap<string, readonly number[]> =>
  new Map(
    columns.map((column) => [
      column,
      header.flatMap((heading, place) => (columnKey(heading) === columnKey(column) ? place : [])),
    ]),
  );

/** For each field, its column and its parser. */
type Columns = Readonly<Record<string, readonly [string, Parser<unknown>]>>;

type ValuesIn<Of extends Columns> = {
  [Field in keyof Of]?: Of[Field][1] extends Parser<infer Value>
    ? Exclude<Value, undefined>
    : never;
};

/** What a spreadsheet or pandas leaves where it has no value to give. */
const NO_VALUE =
  /^\s*(#(N\/A|NAME\?|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC|ERROR|DATE)!)|nan|NaN)\s*$/;

/** The cells of one row, by column name. A column that the file lacks reads as blank. */
export class Row {
  /** The columns whose dates were read month first, though they may be day first. */
  readonly doubted: string[] = [];

  constructor(
    private readonly row: TableRow,
    private readonly places: ReadonlyMap<string, readonly number[]>,
  ) {}

  has(column: string): boolean {
    return this.places.has(column);
  }

  /** Reads optional fields. `blank` has those whose columns are there, and empty. */
  fields<Of extends Columns>(columns: Of): { values: ValuesIn<Of>; blank: string[] } {
    const values: Record<string, unknown> = {};
    const blank: string[] = [];
    for (const [field, [column, parse]] of Object.entries(columns)) {
      const value = this.optional(column, parse);
      if (value !== undefined) values[field] = value;
      else if (this.has(column)) blank.push(field);
    }
    return { values: values as ValuesIn<Of>, blank };
  }

  /** The fields whose columns are there and gave no value. Those of `columns` must all be there. */
  blankIn(read: object, columns: Readonly<Record<string, string | readonly string[]>>): string[] {
    const blank: string[] = [];
    for (const field in columns)
      if (!(field in read) && [columns[field] ?? []].flat().every((each) => this.has(each)))
        blank.push(field);
    return blank;
  }

  /** The cell with its blanks, for the few fields whose positions have meanings. */
  raw(column: string): string {
    const cell = this.row.cells[this.placeOf(column)] ?? '';
    if (!NO_VALUE.test(cell)) return cell;
    const message = `${quote(cell)} is a program's mark for a missing value. Give the value, or empty the cell.`;
    throw new RowError(message, column, cell.trim());
  }

  text(column: string): string | undefined {
    return this.raw(column).trim() || undefined;
  }

  optional<T>(column: string, parse: Parser<T>, tidy: Tidy = ok): T | undefined {
    const value = this.text(column);
    if (value === undefined) return undefined;
    const plain = tidy(this.raw(column), this.row.styleOf(this.placeOf(column)));
    const parsed = plain.ok ? parse(plain.value) : plain;
    if (!parsed.ok) throw new RowError(parsed.problem, column, value);
    return parsed.value;
  }

  date<T>(column: string, parse: Parser<T>, { isEffective = false } = {}): T | undefined {
    return this.optional(column, parse, (text, style) => {
      if (isInDoubt(text, style, isEffective)) this.doubted.push(column);
      return orderedDate(text, style, isEffective);
    });
  }

  required<T>(column: string, parse: Parser<T>, tidy?: Tidy): T {
    const value = this.optional(column, parse, tidy);
    if (value === undefined) throw new RowError('This column needs a value.', column);
    return value;
  }

  private placeOf(column: string): number {
    const places = this.places.get(column) ?? [];
    if (places.length < 2) return places[0] ?? -1;
    const valueAt = (place: number): string => this.row.cells[place]?.trim() ?? '';
    const [first = -1, ...others] = places.filter(valueAt);
    const rival = others.find((place) => valueAt(place) !== valueAt(first));
    if (rival === undefined) return first;
    const message = `Two columns have this heading, and the other has ${quote(valueAt(rival))}. Rename or remove one of them.`;
    throw new RowError(message, column, valueAt(first));
  }
}
