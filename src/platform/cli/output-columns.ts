import type { PublishedOutput } from '../../../domain/kernel/output';
import type { Columns } from './table';

/** The columns of a table of outputs. `text` says what one holds. */
export const outputColumns = <Output extends PublishedOutput>(
  text: (output: Output) => string,
): Columns<Output> => ({
  Date: (output) => output.date,
  DIC: (output) => output.dic,
  NSN: (output) => output.nsn,
  To: (output) => output.to,
  Content: text,
});
