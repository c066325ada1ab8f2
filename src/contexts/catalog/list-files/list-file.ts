// A person's own list: a property book, a bid list or a price sheet, in any form that holds a table.
import { quote } from '../../../../domain/kernel/values/parsed';
import type { InputFile } from '../../../formats/files/input-file';
import { type RowSource, rowSourcesIn } from '../../../formats/files/row-sources';
import { FlisError } from '../../../platform/errors';
import { JSON_START, jsonRows } from './json-rows';
import { isHeadingNamed, type KeyChoice } from './key-columns';
import { type ListRow, ListSheet } from './list-sheet';

export interface ListChoice extends KeyChoice {
  /** Only this sheet of a workbook. */
  readonly sheet?: string;
}

export interface ListFile {
  /** Those that name items. There is at least one. */
  readonly sheets: readonly ListSheet[];
  /** How each sheet is read, or that it is passed over. */
  readonly notes: readonly string[];
  batches(): AsyncIterable<readonly ListRow[]>;
}

async function sourcesIn(file: InputFile): Promise<RowSource[]> {
  const sources = await rowSourcesIn(file);
  const [only, another] = sources;
  if (!only?.delimiter || another) return sources;
  for await (const { cells } of only.rows())
    return JSON_START.test(cells.join(only.delimiter)) ? [await jsonRows(file)] : sources;
  throw new FlisError('invalid', `${file.name} is empty.`);
}

function noKeyIn(file: InputFile, sheets: readonly ListSheet[], choice: KeyChoice): FlisError {
  const headings = [...new Set(sheets.flatMap((sheet) => sheet.headings))];
  const shown = headings.slice(0, 20).map(quote).join(', ') + (headings[20] ? ' and more' : '');
  const named = [choice.key, choice.cage].filter(Boolean).map(quote).join(' or ');
  return new FlisError(
    'invalid',
    named
      ? `${file.name} lacks the column ${named}. Its columns are ${shown}.`
      : `No column of ${file.name} has NSNs, NIINs or part numbers that flis can be sure of. Its columns are ${shown}. Give the right one a heading such as NSN, NIIN or Part Number, or name it with --key.`,
  );
}

/** Finds the key of each sheet by heading or by content. Where that is ambiguous, it refuses. */
export async function openListFile(file: InputFile, choice: ListChoice = {}): Promise<ListFile> {
  const sources = await sourcesIn(file);
  const nameOf = ({ name }: RowSource): string | undefined =>
    sources.length > 1 ? name.slice(file.name.length + 1) : undefined;
  const { sheet: wanted } = choice;
  const chosen = sources.filter(
    (source) => !wanted || isHeadingNamed(nameOf(source) ?? wanted, wanted),
  );
  if (chosen.length === 0) {
    const names = sources.map(nameOf).map(quote).join(', ');
    throw new FlisError('invalid', `${file.name} has no sheet ${quote(wanted)}. It has ${names}.`);
  }
  const all: ListSheet[] = [];
  for (const source of chosen) all.push(await ListSheet.open(source, nameOf(source), choice));
  const sheets = all.filter(({ keys }) => keys);
  if (sheets.length === 0) throw noKeyIn(file, all, choice);
  return {
    sheets,
    notes: [...all.map(({ reading }) => reading), ...sources.flatMap(({ notes = [] }) => notes)],
    async *batches() {
      for (const sheet of sheets) yield* sheet.batches();
    },
  };
}
