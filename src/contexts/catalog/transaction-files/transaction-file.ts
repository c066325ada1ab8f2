import { asTransaction } from '../../../../domain/catalog/intake/gate';
import { bad, quote } from '../../../../domain/kernel/values/parsed';
import type { RawPackage } from '../../../formats/cards/records';
import { misreadAmong } from '../../../formats/files/code-page';
import type { InputFile } from '../../../formats/files/input-file';
import { LIMITS } from '../../../formats/files/limits';
import { notesOn, type Part, partsOf, proveWhole } from '../../../formats/files/parts';
import type { Leftover } from '../../../formats/files/skipped-files';
import { TOP_LINES } from '../../../formats/files/table';
import type { TextLine } from '../../../formats/files/text-line';
import { firstLines, textLines } from '../../../formats/files/text-lines';
import { FlisError } from '../../../platform/errors';
import { readPackage, RECORDS } from '../cards/read-package';
import type { Entries, FileEntry } from './file-entry';
import { jsonEntries } from './json-entries';
import { tableEntries } from './table-entries';
import { findTransactionTable } from './table-header';
import { catalogColumns } from './transaction-columns';

function entryOf(raw: RawPackage): FileEntry {
  const [{ line, format, text }] = raw.records;
  const leftover = (): Leftover => ({
    format: 'records',
    text: raw.records.map(({ source }) => source).join('\n'),
  });
  if (!format)
    return { line, leftover, transaction: bad(`${quote(text)} is no record of a package.`) };
  if (raw.isTooLong)
    return {
      line,
      leftover,
      transaction: bad(`A package has at most ${LIMITS.packageRecords} records.`),
    };
  const { transaction, error } = readPackage(raw);
  return { line, leftover, transaction: asTransaction(transaction), packageError: error };
}

async function* packageEntries(part: Part): AsyncIterable<FileEntry> {
  for await (const raw of RECORDS.packagesIn(textLines(part))) yield entryOf(raw);
}

/** A damaged record may start with a bracket or a brace, and does not make its file JSON. */
function areMostlyRecords(top: readonly TextLine[]): boolean {
  const others = top.filter(({ text }) => !/"\s*:/.test(text));
  const records = others.filter(({ text }) => RECORDS.startsPackage(text));
  return records.length > top.length - others.length;
}

/** A part's entries, or why it is in no form of transactions. */
async function entriesOf(part: Part, onNote: (note: string) => void): Promise<Entries | string> {
  const top = await firstLines({ ...part, onRead: undefined } as Part, TOP_LINES);
  for (const note of [...notesOn(part), ...misreadAmong(part.name, top)]) onNote(note);
  if (!top[0]) return `There are no transactions in ${part.name}: it is empty.`;
  const table = /^\s*[[{]/.test(top[0].text)
    ? undefined
    : findTransactionTable(part, top, catalogColumns());
  if (table) return tableEntries(table, catalogColumns(), onNote);
  const json = areMostlyRecords(top) ? undefined : await jsonEntries(part, top);
  if (json) return json;
  if (top.some(({ text }) => RECORDS.startsPackage(text))) return packageEntries(part);
  return (
    `Cannot read ${part.name} as transactions: it starts with ${quote(top[0].text.trim())}. ` +
    'Give JSON objects, a table with the columns dic, dcn and nsn, or FLIS records.'
  );
}

async function* joined(all: readonly Entries[]): AsyncIterable<FileEntry> {
  for (const entries of all) yield* entries;
}

/**
 * Finds a file's form. A file that is in none is refused here, before anything is submitted.
 * `onNote` hears of each extra column, sheet or member of an archive that is passed over.
 */
export async function openTransactionFile(
  file: InputFile,
  onNote: (note: string) => void = () => undefined,
  onProgress?: (bytesRead: number, total: number) => void,
): Promise<Entries> {
  const parts = await partsOf(file);
  await proveWhole(file, parts);
  const found: (Entries | string)[] = [];
  const total = parts.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  const onRead = (bytes: number): void => onProgress?.((done += bytes), total);
  for (const part of parts) found.push(await entriesOf({ ...part, onRead }, onNote));
  const [known, reasons] = [
    found.filter((each) => typeof each !== 'string'),
    found.filter((each) => typeof each === 'string'),
  ];
  if (known.length === 0) throw new FlisError('invalid', reasons.join('\n'));
  for (const reason of reasons) onNote(reason);
  return joined(known);
}
