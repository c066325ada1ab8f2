import { ok, type Parsed, type Parser } from '../../../../domain/kernel/values/parsed';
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

/** Finds a column's place by its name. */
export function columnIndex(header: readonly string[]): (column: string) => number {
  const keys = header.map(columnKey);
  const known = new Map<string, number>();
  return (column) => {
    const index = known.get(column) ?? keys.indexOf(columnKey(column));
    known.set(column, index);
    return index;
  };
}

/** The cells of one row, by column name. A column that the file lacks reads as blank. */
export class Row {
  /** The columns whose dates were read month first, though they may be day first. */
  readonly doubted: string[] = [];

  constructor(
    private readonly row: TableRow,
    private readonly indexOf: (column: string) => number,
  ) {}

  /** The cell with its blanks, for the few fields whose positions have meanings. */
  raw(column: string): string {
    return this.row.cells[this.indexOf(column)] ?? '';
  }

  text(column: string): string | undefined {
    return this.raw(column).trim() || undefined;
  }

  optional<T>(column: string, parse: Parser<T>, tidy: Tidy = ok): T | undefined {
    const value = this.text(column);
    if (value === undefined) return undefined;
    const plain = tidy(this.raw(column), this.row.styleOf(this.indexOf(column)));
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
}
