// How rows are laid over the record, and over each other. A column that a file lacks changes nothing.
import { same } from '../../kernel/values/objects';
import type { ExtractFact, Objection } from './extract';

/** The stated values, and the old ones for which the row has no column. */
export function overlay<Value extends object>(
  old: Partial<Value> | undefined,
  stated: Value,
  blank: readonly string[] = [],
): Value {
  const kept = Object.entries(old ?? {}).filter(([field]) => !blank.includes(field));
  return { ...stated, ...Object.fromEntries(kept), ...stated };
}

/** The fields for which both have a value, and not the same one. */
export const disputedFields = (a: object, b: object): string[] =>
  Object.entries(a)
    .filter(([field, value]) => field in b && !same(value, Reflect.get(b, field)))
    .map(([field]) => field);

export const overruled = (fact: ExtractFact, fields: readonly string[]): Objection[] =>
  fields.length > 0
    ? [
        {
          fact,
          reason: `Another row gives a different ${fields.join(', ')}, which stands. Remove that row to have this one taken.`,
          warning: true,
        },
      ]
    : [];

export function groupedBy<Row>(
  rows: readonly Row[],
  idOf: (row: Row) => string,
): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const group = groups.get(idOf(row));
    if (group) group.push(row);
    else groups.set(idOf(row), [row]);
  }
  return groups;
}

interface Statement<Value> {
  /** The last row that counts. */
  readonly fact: ExtractFact;
  /** What the rows make of a recorded value. Nothing, if they say that it is obsolete. */
  readonly over: (old: Partial<Value> | undefined) => Value | undefined;
  readonly objections: readonly Objection[];
}

/** What several rows say of one thing. A live row outranks an obsolete one, and a later an earlier. */
export function statementOf<
  Fact extends ExtractFact & { obsolete?: boolean },
  Value extends object,
>(rows: readonly Fact[], valueOf: (fact: Fact) => Value): Statement<Value> | undefined {
  const live = rows.filter(({ obsolete }) => !obsolete);
  const fact = live.at(-1) ?? rows.at(-1);
  if (!fact) return undefined;
  if (live.length === 0) return { fact, over: () => undefined, objections: [] };
  const stated = live.map(valueOf).reduce((a, b) => ({ ...a, ...b }));
  const blank = live.flatMap((row) => row.blank ?? []);
  return {
    fact,
    over: (old) => overlay(old, stated, blank),
    objections: live.flatMap((row) => overruled(row, disputedFields(valueOf(row), stated))),
  };
}
