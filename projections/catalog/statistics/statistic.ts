// What a statistic declares. The counting, the periods and the grouping are shared.
import type { AssignedItem, Item } from '../../../domain/catalog/model/item';
import type { Answer } from '../../../domain/catalog/model/outputs/answers';
import type { OutputEvent } from '../../../domain/catalog/model/outputs/output';
import type { LoggedEvent } from '../../../domain/kernel/log';

/** The values of the dimensions, then what to add to each count, both in their declared order. */
export type Tally = readonly [key: readonly (string | undefined)[], counts: readonly number[]];

/** The months that a count is summed over: the period's, those before it, or both. */
export type Span = 'during' | 'before' | 'through';

export interface AnsweredTransaction {
  readonly answer: LoggedEvent<Answer>;
  /** Absent when the input had none that could be read. */
  readonly priority?: number;
  /** From the recording of the input to that of its answer. */
  readonly milliseconds: number;
}

export interface Statistic {
  readonly name: string;
  readonly title: string;
  /** With `activity` first, if there is one. Its department comes with it. */
  readonly dimensions: readonly string[];
  readonly counts: Readonly<Record<string, Span>>;
  /** Measures that are worked out from a row's counts, once these are summed. */
  readonly derived?: Readonly<Record<string, (...counts: number[]) => number | undefined>>;
  /**
   * Set where a row's fields are fixed for callers. The department is then given only if `by` names
   * it.
   */
  readonly withoutDepartment?: true;
}

/** Counts things as they happen. */
interface Flow<Subject> extends Statistic {
  readonly tally: (subject: Subject) => readonly Tally[];
}

export type TransactionStatistic = Flow<AnsweredTransaction>;
export type OutputStatistic = Flow<OutputEvent>;

export interface ChangeStatistic extends Flow<{ readonly before: Item; readonly after: Item }> {
  /** The parts of an item that it depends on, besides its status and MOE Rules. */
  readonly reads?: readonly (keyof Item)[];
}

/** Counts what the catalog holds. A change takes an item's old tallies away and adds its new ones. */
export interface Census extends Flow<AssignedItem> {
  /** The parts of an item that it depends on, besides its class, status and MOE Rules. */
  readonly reads: readonly (keyof Item)[];
}

const spanning =
  (span: Span) =>
  (...names: string[]): Record<string, Span> =>
    Object.fromEntries(names.map((name) => [name, span]));

export const during = spanning('during');
export const atEnd = spanning('through');

/** To one decimal place. */
export const ratio = (part: number, whole: number): number | undefined =>
  whole === 0 ? undefined : Math.round((part / whole) * 10) / 10;

export const percent = (part: number, whole: number): number | undefined =>
  ratio(part * 100, whole);
