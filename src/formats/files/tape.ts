// A tape has no line ends: its records follow one another.

/** Where each match of a global pattern starts. */
export const startsIn = (text: string, pattern: RegExp): number[] =>
  Array.from(text.matchAll(pattern), ({ index }) => index);

/**
 * Cuts a tape into records of one width. A record that has lost or gained positions, as one with a
 * letter of several bytes has, ends at the next of the known `starts`, so it shifts no other.
 */
export function* recordsOnTape(
  text: string,
  width: number,
  starts: readonly number[],
): Iterable<string> {
  for (let at = 0, next = 0; at < text.length;) {
    while ((starts[next] ?? Infinity) <= at) next += 1;
    const [found = Infinity, due] = [starts[next], at + width];
    // A control character after a whole record is padding, and no part of that record.
    const isPadded = found > due && /[\p{Cc}\p{Cf}]/u.test(text.charAt(due));
    const end = found < due + width / 2 && !isPadded ? found : due;
    yield text.slice(at, end);
    at = end;
  }
}
