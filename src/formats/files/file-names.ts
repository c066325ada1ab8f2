// A file that flis writes has the format that its name says.
import { extname } from 'node:path';
import { FlisError } from '../../platform/errors';

/** Endings that promise a format. Any other, such as `.txt` or none, suits whatever is written. */
const FORMATS_BY_ENDING = new Map([
  ['jsonl', 'json'],
  ['ndjson', 'json'],
  ['tab', 'tsv'],
  ...'json csv tsv xlsx cards wire xls xlsm xlsb ods numbers doc docx pdf htm html xml yaml yml parquet zip gz tgz'
    .split(' ')
    .map((ending): [string, string] => [ending, ending]),
]);

export const formatNamedBy = (path: string): string | undefined =>
  FORMATS_BY_ENDING.get(extname(path).slice(1).toLowerCase());

/** Refuses a name that promises none of the formats that can be written there. */
export function requireNameFor(path: string, formats: readonly string[]): void {
  const named = formatNamedBy(path);
  if (!named || formats.includes(named)) return;
  const written = new Intl.ListFormat('en', { type: 'disjunction' }).format(formats);
  throw new FlisError(
    'invalid',
    `The name ${path} says ${named}, but this writes ${written}. Give the file another ending.`,
  );
}
