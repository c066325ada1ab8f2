// Finds the columns of a person's list that say which item a row is about.
import { quote } from '../../../../domain/kernel/values/parsed';
import { parseFsc } from '../../../../domain/kernel/values/stock-number';
import { columnKey } from '../../../formats/files/table';
import { columnLetters } from '../../../formats/tables/sheet-xml';
import { FlisError } from '../../../platform/errors';
import { type HeadingSense, mentionsParts, type Role, senseOf } from './headings';
import { isPlaceholder, type Likeness, likenessOf, readWrittenNumber } from './written-number';

/** A column, and its cells in the first rows. */
export class SampledColumn {
  readonly sense?: HeadingSense;
  /** Those of its cells that are no placeholders. */
  readonly values: readonly string[];
  private readonly likenesses: readonly (Likeness | undefined)[];

  constructor(
    readonly index: number,
    readonly heading: string,
    readonly cells: readonly string[],
  ) {
    this.sense = senseOf(heading);
    this.values = cells.filter((cell) => !isPlaceholder(cell));
    this.likenesses = this.values.map(likenessOf);
  }

  /** As a message names it, and as `--key` does. */
  get label(): string {
    return this.heading ? quote(this.heading) : columnLetters(this.index);
  }

  get holdsNiins(): boolean {
    return this.is('niin');
  }

  is(...roles: Role[]): boolean {
    return roles.some((role) => role === this.sense?.role);
  }

  shareLike(likeness: Likeness): number {
    return this.likenesses.filter((each) => each === likeness).length / (this.values.length || 1);
  }

  shareOf(test: (value: string) => boolean): number {
    return this.values.filter(test).length / (this.values.length || 1);
  }

  niinAt(row: number): string | undefined {
    const read = readWrittenNumber(this.cells[row] ?? '', this.holdsNiins);
    return read.ok ? read.value.number.niin : undefined;
  }

  /** Whether it counts up by one from a round number, as line numbers of any size do. */
  get isCounting(): boolean {
    const [first = ''] = this.values;
    return (
      this.values.length > 1 &&
      /^[1-9]0+[01]$/.test(first.trim()) &&
      this.values.every((value, at) => Number(value) === Number(first) + at)
    );
  }

  get hasNumbers(): boolean {
    return this.cells.some((_, row) => this.niinAt(row));
  }
}

export interface KeyColumns {
  /** Columns that name the same item, as `NSN` and `NIIN` may. A row needs only one of them. */
  readonly numbers: readonly SampledColumn[];
  readonly fsc?: SampledColumn;
  /** It finds the rows that have no stock number, and checks the others. It may be among `numbers`. */
  readonly partNumber?: SampledColumn;
  readonly cage?: SampledColumn;
}

export interface KeyChoice {
  /** The column of stock numbers or part numbers, by its heading, letter or number. */
  readonly key?: string;
  readonly cage?: string;
  /** Whether an item bears a part number. With it, such a column needs no heading. */
  readonly isBorne?: (partNumber: string, cage?: string) => boolean;
  /** Where columns with no headings have different stock numbers, the first is the key. */
  readonly firstOfSeveral?: boolean;
}

export const isHeadingNamed = (heading: string, name: string): boolean =>
  heading.trim().toLowerCase() === name.trim().toLowerCase() ||
  (columnKey(name) !== '' && columnKey(heading) === columnKey(name));

function columnNamed(columns: readonly SampledColumn[], name: string): SampledColumn | undefined {
  const places = ({ index }: SampledColumn): string[] => [columnLetters(index), String(index + 1)];
  return (
    columns.find(({ heading }) => heading === name) ??
    columns.find(({ heading }) => isHeadingNamed(heading, name)) ??
    columns.find((column) => places(column).includes(name.trim().toUpperCase()))
  );
}

/** A few digits or a word would be some item's part number by chance. */
export const isKnownPart = (cell: string, { isBorne }: KeyChoice): boolean =>
  /\d/.test(cell) &&
  cell.trim().length > 3 &&
  !/^\d{0,5}([.,]\d+)?$/.test(cell.trim()) &&
  !!isBorne?.(cell);

/** The grounds for taking a column for stock numbers, from the firmest down. */
const GROUNDS = {
  heading: (column) => isHeaded(column) && column.hasNumbers,
  content: (column) =>
    column.is('nsn', 'niin')
      ? column.hasNumbers
      : !column.is('other') &&
        column.shareLike('full') > 0 &&
        column.shareLike('full') + column.shareLike('digits') >= 0.25,
  /** Line numbers and quantities are smaller, or have a heading that tells. */
  size: (column) => !column.sense && !column.isCounting && column.shareLike('digits') > 0.5,
  text: (column) => !column.is('other') && column.shareLike('in text') > 0.5,
} satisfies Record<string, (column: SampledColumn) => boolean>;

const isHeaded = (column: SampledColumn): boolean =>
  column.is('nsn', 'niin') && column.sense?.isPlain === true;

/** Whether two columns mostly name the same item, in the rows where both name one. */
function agree(a: SampledColumn, b: SampledColumn): boolean {
  const pairs = a.cells.map((_, row) => [a.niinAt(row), b.niinAt(row)]).filter(([x, y]) => x && y);
  return pairs.filter(([x, y]) => x === y).length * 2 >= pairs.length;
}

function ambiguous(source: string, what: string, columns: readonly SampledColumn[]): FlisError {
  const areDistinct = new Set(columns.map(({ label }) => label)).size === columns.length;
  const labels = columns.map(({ label, index }) => (areDistinct ? label : columnLetters(index)));
  return new FlisError(
    'invalid',
    `${source} has ${what} in the columns ${labels.join(' and ')}. Say which is meant, as in --key ${labels[0] ?? ''}.`,
  );
}

/** Those that a heading plainly gives a role, or else those whose heading mentions it. */
function headedAs(role: Role, columns: readonly SampledColumn[]): SampledColumn[] {
  const all = columns.filter((column) => column.is(role));
  const plain = all.filter(({ sense }) => sense?.isPlain);
  return plain.length > 0 ? plain : all;
}

function classColumn(
  columns: readonly SampledColumn[],
  numbers: SampledColumn | undefined,
): SampledColumn | undefined {
  if (!numbers) return undefined;
  const [headed, another] = headedAs('fsc', columns);
  const before = columns[numbers.index - 1];
  const isClasses = before?.heading === '' && before.shareOf((cell) => parseFsc(cell).ok) > 0.9;
  return another ? undefined : (headed ?? (isClasses ? before : undefined));
}

function cageColumn(
  columns: readonly SampledColumn[],
  parts: SampledColumn,
  { isBorne }: KeyChoice,
): SampledColumn | undefined {
  const goesWithParts = (column: SampledColumn): boolean =>
    column !== parts &&
    column.shareOf((cell) => /^[A-Z\d]{4,5}$/i.test(cell.trim())) > 0.5 &&
    column.cells.some((cage, row) => isBorne?.(parts.cells[row] ?? '', cage.trim().toUpperCase()));
  return headedAs('cage', columns)[0] ?? columns.find(goesWithParts);
}

type Found = Pick<KeyColumns, 'numbers' | 'partNumber'>;

function asNamed(columns: readonly SampledColumn[], key: SampledColumn): Found {
  const isNumbers = key.is('nsn', 'niin') || key.shareLike('full') > 0;
  if (!isNumbers && (key.is('partNumber') || !key.hasNumbers))
    return { numbers: [], partNumber: key };
  const [partNumber, another] = headedAs('partNumber', columns);
  return { numbers: [key], partNumber: another ? undefined : partNumber };
}

function asFound(source: string, columns: readonly SampledColumn[], choice: KeyChoice): Found {
  const on = (grounds: keyof typeof GROUNDS): SampledColumn[] | undefined => {
    const found = columns.filter(GROUNDS[grounds]);
    return found.length > 0 ? found : undefined;
  };
  const firm = on('heading') ?? on('content');
  const headedParts = headedAs('partNumber', columns);
  const parts =
    firm || headedParts.length > 0
      ? headedParts
      : columns.filter(
          (column) => !column.sense && column.shareOf((cell) => isKnownPart(cell, choice)) >= 0.5,
        );
  const [first, ...others] = firm ?? (parts[0] ? [] : (on('size') ?? on('text') ?? []));
  const isAmbiguous = first && others.some((other) => !agree(first, other));
  if (isAmbiguous && !choice.firstOfSeveral)
    throw ambiguous(source, 'different stock numbers', [first, ...others]);
  if (!first && parts.length > 1) throw ambiguous(source, 'part numbers', parts);

  const chosen = first ? [first, ...(isAmbiguous ? [] : others)] : [];
  // A column that is empty at the top of the list may have numbers further down.
  const spare = columns.filter((column) => isHeaded(column) && !column.hasNumbers);
  return { numbers: [...chosen, ...spare], partNumber: parts.length > 1 ? undefined : parts[0] };
}

/** Gives nothing if no column names items, or if one that the user has named is not there. */
export function findKeyColumns(
  source: string,
  columns: readonly SampledColumn[],
  choice: KeyChoice,
): KeyColumns | undefined {
  const [key, cage] = [choice.key, choice.cage].map((name) => name && columnNamed(columns, name));
  if ((choice.key && !key) || (choice.cage && !cage)) return undefined;
  const found = key ? asNamed(columns, key) : asFound(source, columns, choice);
  const { numbers, partNumber = numbers.find(({ heading }) => mentionsParts(heading)) } = found;
  if (numbers.length === 0 && !partNumber) return undefined;
  return {
    numbers,
    fsc: classColumn(columns, numbers[0]),
    partNumber,
    cage: partNumber && (cage || cageColumn(columns, partNumber, choice)),
  };
}
