import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { quote } from '../../../../domain/kernel/values/parsed';
import type { InputFile } from '../../../formats/files/input-file';
import { type Part, partsOf } from '../../../formats/files/parts';
import {
  type Candidate,
  candidatesIn,
  columnKey,
  type Table,
  tableUnder,
  TOP_LINES,
} from '../../../formats/files/table';
import { firstLines } from '../../../formats/files/text-lines';
import { cannotRead, FlisError } from '../../../platform/errors';
import { FORMATS } from './tables';
import type { ExtractFormat } from './tables/format';

/** A table whose format is known. */
export interface Extract extends Table {
  readonly format: ExtractFormat;
}

/** A file or a row that was not imported, and why. */
export interface Skipped {
  /** A warning is about a whole column, and leaves no row out. */
  readonly kind?: 'warning';
  readonly file: string;
  readonly line?: number;
  readonly column?: string;
  readonly value?: string;
  readonly message: string;
  /** The row disagrees with a local transaction. */
  readonly clash?: true;
  /** It was imported all the same. */
  readonly taken?: true;
}

export interface Found {
  readonly extracts: Extract[];
  readonly unknown: Skipped[];
}

const missingFrom = (cells: readonly string[], { columns }: ExtractFormat): string[] => {
  const keys = cells.map(columnKey);
  return columns.filter((column) => !keys.includes(columnKey(column)));
};

function byHeader(part: Part, lines: readonly Candidate[]): Extract | undefined {
  for (const line of lines) {
    const format = FORMATS.find((each) => missingFrom(line.cells, each).length === 0);
    if (format) return { ...tableUnder(part, line), format };
  }
  return undefined;
}

/**
 * Recognizes a file that has no header by its rows. Narrow lines above the first row are taken for
 * a title and skipped, while full-width ones are kept, to be reported as bad rows.
 */
function byContent(part: Part, lines: readonly Candidate[]): Extract | undefined {
  for (const format of FORMATS) {
    const rows = lines.filter(({ cells }) => format.looksLikeRow?.(cells));
    const [model] = rows;
    if (!model || rows.length * 3 < lines.length) continue;
    const first = lines.find(
      ({ cells, text }) =>
        cells.filter(Boolean).length * 2 > format.columns.length || /^\W*\d{4}\W?\d/.test(text),
    );
    const isHeader = first && !rows.includes(first) && !/\d/.test(first.text);
    const firstLine = (first?.number ?? 1) + (isHeader ? 1 : 0);
    // Columns that every row has beyond the format's own are extra.
    const width = Math.min(...rows.map(({ cells }) => cells.findLastIndex(Boolean) + 1));
    const names =
      isHeader && first.cells.length > width ? first.cells : model.cells.slice(0, width);
    const extra = names.slice(format.columns.length).map((_, index) => `extra ${index + 1}`);
    return { ...tableUnder(part, model), format, header: [...format.columns, ...extra], firstLine };
  }
  return undefined;
}

/** Says what the nearest format lacks, when the header has most of one's columns. */
function whyUnknown(lines: readonly Candidate[]): string {
  if (!lines[0]) return 'It is empty.';
  for (const format of FORMATS.filter(({ columns }) => columns.length > 2)) {
    for (const { cells } of lines) {
      const missing = missingFrom(cells, format);
      if (missing.length === 1)
        return `It looks like ${format.name}, but has no column ${missing.join('')}.`;
    }
  }
  return `It starts with ${quote(lines[0].text)}, and is none of: ${FORMATS.map(({ name }) => name).join('; ')}.`;
}

/** Finds a file's format from its content, whatever its name. */
async function identify(part: Part): Promise<Extract> {
  const dialects = candidatesIn(await firstLines(part, TOP_LINES));
  for (const recognize of [byHeader, byContent]) {
    for (const lines of dialects) {
      const extract = recognize(part, lines);
      if (extract) return extract;
    }
  }
  throw new FlisError('invalid', `Cannot import ${part.name}. ${whyUnknown(dialects.flat())}`);
}

async function filesUnder(folder: string): Promise<InputFile[]> {
  const files: InputFile[] = [];
  for (const name of (await readdir(folder)).sort().filter((each) => !each.startsWith('.'))) {
    const path = join(folder, name);
    const found = await stat(path);
    if (found.isDirectory()) files.push(...(await filesUnder(path)));
    else if (found.isFile()) files.push({ path, name: path });
  }
  return files;
}

/**
 * Looks at every file before anything is stored. A named file that is unknown stops the import;
 * one that merely lies in a named folder or archive is reported and passed over.
 */
export async function findExtracts(named: readonly (string | InputFile)[]): Promise<Found> {
  const inputs = named.map((each) =>
    typeof each === 'string' ? { path: each, name: each } : each,
  );
  const found: Found = { extracts: [], unknown: [] };
  const passOver = (file: string) => (error: unknown) => {
    found.unknown.push({ file, message: cannotRead(file, error).message });
  };
  const take = async (file: InputFile): Promise<void> => {
    const parts = await partsOf(file);
    for (const part of parts) {
      const taking = identify(part).then((extract) => found.extracts.push(extract));
      await (parts.length > 1 ? taking.catch(passOver(part.name)) : taking);
    }
  };
  for (const input of inputs) {
    try {
      if (!(await stat(input.path)).isDirectory()) await take(input);
      else
        for (const file of await filesUnder(input.path))
          await take(file).catch(passOver(file.name));
    } catch (error) {
      throw cannotRead(input.name, error);
    }
  }
  if (found.extracts.length > 0) return found;
  const names = inputs.map(({ name }) => name).join(', ');
  const reasons = found.unknown.map(({ message }) => `\n${message}`).join('');
  throw new FlisError('invalid', `There is nothing to import in ${names}.${reasons}`);
}
