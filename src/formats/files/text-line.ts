export interface TextLine {
  /** Counts from 1. */
  readonly number: number;
  readonly text: string;
}
