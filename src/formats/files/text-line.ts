export interface TextLine {
  /** Counts from 1. */
  readonly number: number;
  readonly text: string;
  /** Only for a row of a sheet that has several columns. */
  readonly cells?: readonly string[];
}
