// Finds the column that a heading names, however a person has written it.
import { distance } from 'fastest-levenshtein';
import { columnKey } from '../files/table';
import type { Column } from './columns';

const isList = ({ listAt }: Column): boolean => listAt !== undefined;

const sorted = (key: string): string => Array.from(key).sort().join('');

/** Short codes are all near each other, so only swapped or doubled letters count as a slip in one. */
function isSlipFor(key: string, known: string, isPresent: boolean): boolean {
  const apart = distance(key, known);
  if (known.length <= 4) {
    const isSwap = apart <= 2 && sorted(key) === sorted(known) && known.length > 2;
    return !isPresent && (isSwap || key.replace(/(.)\1/, '$1') === known);
  }
  if (isPresent) return apart === 1 && !/\d$/.test(key);
  return apart <= (known.length < 8 ? 1 : 2) || (apart === 2 && sorted(key) === sorted(known));
}

export class Headings {
  private readonly byKey = new Map<string, Column>();

  /** Where two columns have one heading, it names the earlier. `prefix` matches a start that says nothing. */
  constructor(
    readonly columns: readonly Column[],
    private readonly prefix: RegExp,
  ) {
    for (const column of columns)
      for (const key of [column.name, ...column.aliases].map(columnKey))
        if (!this.byKey.has(key)) this.byKey.set(key, column);
  }

  /** A number after the heading of a list's column, up to 99, gives the place in the list. */
  named(heading: string): Column | undefined {
    const key = this.keyOf(heading);
    const whole = this.byKey.get(key);
    if (whole) return isList(whole) ? { ...whole, place: 1 } : whole;
    for (const digits of [1, 2]) {
      const [column, place] = [this.byKey.get(key.slice(0, -digits)), key.slice(-digits)];
      if (column && isList(column) && /^[1-9]\d?$/.test(place))
        return { ...column, place: Number(place) };
    }
    return undefined;
  }

  /** The column that a heading was probably meant to be. Any other unknown heading is an extra column. */
  meantBy(heading: string, present: readonly (Column | undefined)[]): Column | undefined {
    const key = this.keyOf(heading);
    const isPresent = (column: Column): boolean =>
      present.some((each) => each?.name === column.name);
    return [...this.byKey]
      .filter(([known, column]) =>
        isSlipFor(isList(column) ? key.replace(/\d+$/, '') : key, known, isPresent(column)),
      )
      .sort(([a], [b]) => distance(key, a) - distance(key, b))[0]?.[1];
  }

  /** Without the prefix, and without a remark in brackets such as `(USD)`. */
  private keyOf(heading: string): string {
    return columnKey(
      heading
        .slice(0, 100)
        .replace(this.prefix, '')
        .replace(/\(.*\)/g, ''),
    );
  }
}
