// What cards and variable-length records have in common, between their positions and JSON.

/** The texts of a record's fields, by name. A blank field is absent. */
export type Texts = Readonly<Record<string, string | undefined>>;

export interface Segment {
  readonly code: string;
  readonly texts: Texts;
  readonly repeats?: readonly Texts[];
}

/** A header and its segments. A package has one, and one more for each transaction that it holds. */
export interface Unit {
  readonly header: Texts;
  readonly segments: Segment[];
}

/** Segment R holds any element, under its DRN. */
export const dataGroup = (drn: string, value: string): Segment => ({
  code: 'R',
  texts: { drn, value },
});

/** What is wrong with a package: its numbering, a segment that does not belong, or anything else. */
export type Fault = 'sequence' | 'segment' | 'layout';

/** Something that does not fit its layout, in either direction. */
export class LayoutError extends Error {
  constructor(
    message: string,
    readonly fault: Fault = 'layout',
  ) {
    super(message);
  }
}

const LAST_COUNTED = 2499;

/** DoD 4100.39-M vol. 8, ch. 4, note DA: A01 to A99, B00 and on to Y99, which then repeats. */
export function sequenceNumber(place: number, isLast: boolean): string {
  if (place > LAST_COUNTED) return isLast ? 'Z00' : 'Y99';
  const letter = isLast ? 'Z' : String.fromCharCode(65 + Math.floor(place / 100));
  return letter + String(place % 100).padStart(2, '0');
}
