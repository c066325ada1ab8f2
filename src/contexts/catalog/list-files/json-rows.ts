// A program's list is JSON: numbers or objects, in an array or one on each line.
import { isObject, type JsonObject } from '../../../../domain/kernel/values/objects';
import type { CsvRow } from '../../../formats/files/csv-rows';
import type { InputFile } from '../../../formats/files/input-file';
import { LIMITS } from '../../../formats/files/limits';
import type { RowSource } from '../../../formats/files/row-sources';
import { tooManyColumns } from '../../../formats/files/sheet';
import { textLines } from '../../../formats/files/text-lines';
import { tooLarge } from '../../../platform/bytes/size-limit';
import { FlisError, messageOf } from '../../../platform/errors';

export const JSON_START = /^\s*(\{\s*("|$)|\[\s*(["{\]]|\d+\s*[,\]]\s*(\d|$)|$))/;

function valuesIn(lines: readonly string[]): unknown[] {
  try {
    return [JSON.parse(lines.join('\n'))];
  } catch {
    return lines.filter((line) => line.trim()).map((line): unknown => JSON.parse(line));
  }
}

/** `{ "nsns": [...] }` is the same as the array alone. */
function entriesIn(value: unknown): unknown[] {
  const members = isObject(value) ? Object.values(value) : [];
  const list: unknown = members.length === 1 ? members[0] : value;
  return Array.isArray(list) ? list : [value];
}

const textOf = (value: unknown): string =>
  typeof value === 'string'
    ? value
    : value === undefined || value === null
      ? ''
      : JSON.stringify(value);

/** The entries count from 1, and their names are the headings, on line 0. */
export async function jsonRows(file: InputFile): Promise<RowSource> {
  const { name } = file;
  const lines: string[] = [];
  let size = 0;
  for await (const { text } of textLines(file)) {
    size += text.length;
    if (size > LIMITS.inMemoryBytes)
      throw tooLarge(`a list in JSON (${name})`, LIMITS.inMemoryBytes);
    lines.push(text);
  }
  let entries: JsonObject[];
  try {
    entries = valuesIn(lines)
      .flatMap(entriesIn)
      .map((entry) => (isObject(entry) ? entry : { nsn: entry }));
  } catch (cause) {
    throw new FlisError('invalid', `${name} is not JSON: ${messageOf(cause)}.`, { cause });
  }
  const headings = [...new Set(entries.flatMap((entry) => Object.keys(entry)))];
  if (headings.length > LIMITS.columns) throw tooManyColumns(name);
  return {
    name,
    // eslint-disable-next-line @typescript-eslint/require-await -- a text's rows are awaited
    async *rows(): AsyncIterable<CsvRow> {
      yield { line: 0, cells: headings };
      for (const [index, entry] of entries.entries())
        yield { line: index + 1, cells: headings.map((heading) => textOf(entry[heading])) };
    },
  };
}
