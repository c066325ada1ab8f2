// What a release had and a later build lacks. Additions are no loss.
import { isDeepStrictEqual } from 'node:util';

/** Names that a message lists, as in "use to, dic, nsn" or "A, B or C". */
const ENUMERATION = /[\w-]+(?:, [\w-]+)+(?: (?:or|and) [\w-]+)?/g;

const CONTEXT = 40;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const show = (value: unknown) => JSON.stringify(value);

/** Word for word, except that a message's list of choices may grow, and may change its order. */
function saysTheSame(released: string, present: string) {
  const choicesIn = (text: string) =>
    (text.match(ENUMERATION) ?? []).map((names) => names.split(/, | or | and /));
  const offered = choicesIn(present);
  return (
    released.replace(ENUMERATION, '…') === present.replace(ENUMERATION, '…') &&
    choicesIn(released).every((names, at) => names.every((name) => offered[at].includes(name)))
  );
}

/** Two long texts without what they start and end with in common, but for a few characters. */
function whereTheyDiffer(released: string, present: string) {
  const shortest = Math.min(released.length, present.length);
  let [start, end] = [0, 0];
  while (start < shortest && released[start] === present[start]) start += 1;
  while (start + end < shortest && released.at(-end - 1) === present.at(-end - 1)) end += 1;
  const [from, to] = [Math.max(0, start - CONTEXT), Math.max(0, end - CONTEXT)];
  const cut = (text: string) =>
    `${from ? '…' : ''}${text.slice(from, text.length - to)}${to ? '…' : ''}`;
  return [cut(released), cut(present)];
}

/** A list may gain members anywhere, and keeps those that it had in their order. */
function lostMembers(released: unknown[], present: unknown[]): string[] {
  let next = 0;
  return released.flatMap((member) => {
    const keeps = (each: unknown) => losses(member, each).length === 0;
    const found = present.findIndex((each, at) => at >= next && keeps(each));
    if (found < 0) return `${show(member)} ${present.some(keeps) ? 'has moved' : 'is gone'}`;
    next = found + 1;
    return [];
  });
}

export interface Strictness {
  /** For lists to which an addition is a change too, such as a transaction's errors or cards. */
  readonly listsAreClosed?: boolean;
}

/** One line for each loss, with the path to it. */
export function losses(
  released: unknown,
  present: unknown,
  strictness: Strictness = {},
  path: string[] = [],
): string[] {
  const here = (what: string) => `${path.join(' > ')}: ${what}`;
  if (present === undefined) return [here('is gone')];
  if (isObject(released) && isObject(present)) {
    return Object.entries(released).flatMap(([key, value]) =>
      losses(value, present[key], strictness, [...path, key]),
    );
  }
  if (Array.isArray(released) && Array.isArray(present)) {
    if (!strictness.listsAreClosed) return lostMembers(released, present).map(here);
    if (released.length === present.length) {
      return released.flatMap((member, at) =>
        losses(member, present[at], strictness, [...path, String(at)]),
      );
    }
    const added = present.filter((each) => lostMembers([each], released).length > 0);
    const changes = [
      ...lostMembers(released, present),
      ...added.map((each) => `${show(each)} is new`),
    ];
    if (changes.length > 0) return changes.map(here);
  }
  const changed = (was: unknown, is: unknown) => [here(`was ${show(was)}, is ${show(is)}`)];
  if (typeof released === 'string' && typeof present === 'string') {
    const [was, is] = whereTheyDiffer(released, present);
    return saysTheSame(released, present) ? [] : changed(was, is);
  }
  return isDeepStrictEqual(released, present) ? [] : changed(released, present);
}
