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

/** What is wrong with a package: its numbering, a segment that does not belong, its set of DRNs, or anything else. */
export type Fault = 'sequence' | 'segment' | 'combination' | 'layout';

/** Something that does not fit its layout, in either direction. */
export class LayoutError extends Error {
  constructor(
    message: string,
    readonly fault: Fault = 'layout',
  ) {
    super(message);
  }
}
