// A file for a mass load: fixed-position records, or any table whose header names its columns.
import { codes } from '../../../../domain/kernel/code-table';
import { compact, repeatsIn } from '../../../../domain/kernel/values/objects';
import { quote } from '../../../../domain/kernel/values/parsed';
import { stateOf } from '../../../../domain/mailing/model/address';
import { LINE_FIELDS } from '../../../../domain/mailing/model/label-format';
import type { InputFile } from '../../../formats/files/input-file';
import { type Part, partsOf } from '../../../formats/files/parts';
import { type RowSource, rowSourcesIn } from '../../../formats/files/row-sources';
import { columnKey, TOP_LINES } from '../../../formats/files/table';
import { firstLines, textLines } from '../../../formats/files/text-lines';
import { FlisError } from '../../../platform/errors';
import type { RowEntry } from '../inputs/load-rows';
import { isDownload, isRecord, readDownload, readLoadRecord } from './records';

type Cells = Readonly<Partial<Record<string, string>>>;
type Rows = AsyncIterable<[line: number, Cells]>;

/** Each column, and its other headings. */
const HEADINGS: Readonly<Record<string, string>> = {
  entity: 'SERVICEENTITY LBLID',
  code: 'AA MA AACODE MAAA ADDRESSCODE',
  priority: 'PIC MLNGPIC MAILINGPRIORITY PRIORITYCODE',
  ...Object.fromEntries(
    LINE_FIELDS.map((field, at) => [
      field,
      `ADDRESS${at + 1} ADDRESSLINE${at + 1} MAILINGADDRESSLINE${at + 1}`,
    ]),
  ),
  zip: 'ZIPCODE POSTALCODE POSTCODE',
  dln: 'DISTRIBUTIONLISTNUMBER',
  copies: 'QUANTITY QTY DLNQTY NOOFCOPIES',
};

export const COLUMNS = Object.keys(HEADINGS);

const BY_KEY = new Map(
  Object.entries(HEADINGS).flatMap(([field, others]) =>
    [columnKey(field), ...codes(others)].map((key) => [key, field]),
  ),
);

/** Passing over one of these would leave every address short of a part. */
const PART_OF_AN_ADDRESS = /^(CITY|TOWN|STATE|STREET|COUNTRY|ADDRESS\d*|(ADDRESS)?LINE\d+)$/;

/** No field is this long, and the log need not keep more of one that is. */
const LONGEST_CELL = 80;

/** The states whose ZIP codes start with a zero, which a spreadsheet drops. */
const LEADING_ZERO = codes('CT MA ME NH NJ RI VT PR VI AE');

function entryOf(line: number, cells: Cells, entity: string | undefined): RowEntry {
  const cell = (field: string): string | undefined => {
    const text = cells[field]?.trim().slice(0, LONGEST_CELL);
    return text === '' ? undefined : text;
  };
  const all = LINE_FIELDS.map((field) => (cells[field] ?? '').trimEnd().slice(0, LONGEST_CELL));
  const lines = all.slice(0, all.findLastIndex(Boolean) + 1);
  const zip = cell('zip');
  const hasLostZeros =
    /^\d{3,4}$/.test(zip ?? '') && LEADING_ZERO.includes(stateOf({ lines }) ?? '');
  const row = {
    line,
    code: cell('code'),
    priority: cell('priority'),
    lines: lines.length > 0 ? lines : undefined,
    zip: hasLostZeros ? zip?.padStart(5, '0') : zip,
    dln: cell('dln'),
    copies: cell('copies'),
    problem: cells.problem,
  };
  return { entity: cell('entity')?.toUpperCase() ?? entity, row: compact(row) };
}

async function* rowsUnder(
  source: RowSource,
  headerLine: number,
  fields: readonly (string | undefined)[],
): Rows {
  for await (const { line, cells, problem } of source.rows()) {
    const isHeader = fields.every(
      (field, at) => !field || field === BY_KEY.get(columnKey(cells[at] ?? '')),
    );
    if (line <= headerLine || isHeader) continue;
    // An editor that trims trailing blanks takes trailing tabs with them.
    const isShort = cells.length <= fields.findLastIndex(Boolean) && source.delimiter !== '\t';
    const isMisshapen = isShort || cells.slice(fields.length).some((cell) => cell.trim());
    const shape = isMisshapen
      ? `The row has ${cells.length} cells, and the file has ${fields.length} columns.`
      : undefined;
    yield [
      line,
      {
        ...Object.fromEntries(fields.map((field, at) => [field ?? '', cells[at]])),
        problem: problem ?? shape,
      },
    ];
  }
}

/** Those of these columns that have a value below the header. */
async function filledAmong(
  source: RowSource,
  headerLine: number,
  columns: readonly number[],
): Promise<number[]> {
  const filled = new Set<number>();
  if (columns.length > 0)
    for await (const { line, cells } of source.rows())
      for (const at of columns) if (line > headerLine && cells[at]?.trim()) filled.add(at);
  return columns.filter((at) => filled.has(at));
}

async function tableIn(
  source: RowSource,
  entity: string | undefined,
  onNote: (note: string) => void,
): Promise<Rows | undefined> {
  let seen = 0;
  for await (const { line, cells } of source.rows()) {
    if ((seen += 1) > TOP_LINES) break;
    const fields = cells.map((heading) => BY_KEY.get(columnKey(heading)));
    if (!fields.includes('code') || !(fields.includes('line1') || fields.includes('dln'))) continue;
    const others = cells.filter((heading, at) => !fields[at] && heading.trim());
    const problems = [
      ...repeatsIn(fields.flatMap((field) => field ?? [])).map(
        (field) => `It has two columns for ${field}.`,
      ),
      ...others
        .filter((each) => PART_OF_AN_ADDRESS.test(columnKey(each)))
        .map((each) => `Put ${quote(each)} into the columns line1 to line8.`),
      ...(entity || fields.includes('entity')
        ? []
        : ['It has no column entity. Add one, or name the entity with the file.']),
    ];
    if (problems.length > 0)
      throw new FlisError('invalid', `Cannot load ${source.name}. ${problems.join(' ')}`);
    for (const heading of others)
      onNote(`The column ${quote(heading)} of ${source.name} is passed over.`);
    const unnamed = cells.flatMap((heading, at) => (heading.trim() ? [] : [at]));
    for (const at of await filledAmong(source, line, unnamed))
      onNote(`Column ${at + 1} of ${source.name} has no heading, and is passed over.`);
    return rowsUnder(source, line, fields);
  }
  return undefined;
}

async function recordsIn(part: Part): Promise<Rows | undefined> {
  const top = (await firstLines(part, TOP_LINES)).map(({ text }) => text);
  const mostly = (test: (text: string) => boolean): boolean =>
    top.length > 0 && top.filter(test).length * 2 >= top.length;
  if (!mostly(isRecord)) return undefined;
  const read = mostly(isDownload) ? readDownload : readLoadRecord;
  return (async function* (): Rows {
    for await (const { number, text } of textLines(part))
      if (text.trim()) yield [number, read(text)];
  })();
}

/** A file that is in no known form is refused here, before anything is loaded. */
export async function openLoadFile(
  file: InputFile,
  entity: string | undefined,
  onNote: (note: string) => void,
): Promise<AsyncIterable<RowEntry>> {
  const [sources, parts] = [await rowSourcesIn(file), await partsOf(file)];
  const found: [name: string, Rows][] = [];
  const unknown: string[] = [];
  for (const [at, source] of sources.entries()) {
    const part = parts[at];
    const rows = (await tableIn(source, entity, onNote)) ?? (part && (await recordsIn(part)));
    if (rows) found.push([source.name, rows]);
    else
      unknown.push(
        `${source.name} has neither records of 344 or 384 positions, nor a table with the columns code and line1 or dln.`,
      );
  }
  if (found.length === 0) throw new FlisError('invalid', unknown.join('\n'));
  for (const note of unknown) onNote(note);
  return (async function* (): AsyncIterable<RowEntry> {
    for (const [name, rows] of found)
      for await (const [line, cells] of rows)
        yield { source: sources.length > 1 ? name : undefined, ...entryOf(line, cells, entity) };
  })();
}
