// What a release had and a later build lacks. Additions are no loss.
import { isDeepStrictEqual } from 'node:util';

/** Names that a message lists, as in "use to, dic, nsn" or "A, B or C". */
const ENUMERATION = /[\w-]+(?:, [\w-]+)+(?: (?:or|and) [\w-]+)?/g;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const show = (value: unknown) => JSON.stringify(value);

/** Word for word, except that a message which lists what may be given may come to list more. */
function saysTheSame(released: string, present: string) {
  const listsIn = (text: string) =>
    (text.match(ENUMERATION) ?? []).map((names) => names.split(/, | or | and /));
  const presentLists = listsIn(present);
  return (
    released.replace(ENUMERATION, '…') === present.replace(ENUMERATION, '…') &&
    listsIn(released).every((names, at) => lostMembers(names, presentLists[at]).length === 0)
  );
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
  const isKept =
    typeof released === 'string' && typeof present === 'string'
      ? saysTheSame(released, present)
      : isDeepStrictEqual(released, present);
  return isKept ? [] : [here(`was ${show(released)}, is ${show(present)}`)];
}
