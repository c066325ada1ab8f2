// A table that is about to be written, in any format.

export const TABLE_FORMATS = ['csv', 'tsv', 'xlsx'] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

export interface TableColumn {
  readonly heading: string;
  /**
   * How a workbook holds its cells. Text is the default, and keeps leading zeros. A cell that is
   * not of its column's type stays text. `figure` is for a column whose type is not known: a cell
   * is a number only if a spreadsheet would show that number exactly as it is written.
   */
  readonly type?: 'text' | 'price' | 'figure';
}

/** A row's cells, in the order of the columns. */
export type TableCells = readonly string[];

export interface OutputTable {
  /** The name of a workbook's sheet. */
  readonly title: string;
  readonly columns: readonly TableColumn[];
  /** The rows come in batches of any size. Only one batch is in memory at a time. */
  readonly batches: AsyncIterable<readonly TableCells[]> | Iterable<readonly TableCells[]>;
}

export const textColumns = (headings: readonly string[]): TableColumn[] =>
  headings.map((heading) => ({ heading }));
