import { asTransaction, TRANSACTION_LIMITS } from '../../../../domain/catalog/intake/gate';
import { bad, ok, type Parsed } from '../../../../domain/kernel/values/parsed';
import type { InputFile } from '../../../formats/files/input-file';
import { indentedObjects, listMembers, notJson } from '../../../formats/files/json-values';
import { LIMITS } from '../../../formats/files/limits';
import type { TextLine } from '../../../formats/files/text-line';
import { textLines } from '../../../formats/files/text-lines';
import { messageOf } from '../../../platform/errors';
import type { Entries, FileEntry } from './file-entry';

function parseJson(text: string): Parsed<unknown> {
  // Once parsed, it could take many times its length.
  if (text.length > LIMITS.jsonValueCharacters)
    return bad(`A transaction has at most ${TRANSACTION_LIMITS.bytes} characters.`);
  try {
    return ok(JSON.parse(text));
  } catch (error) {
    return bad(`This is not valid JSON: ${messageOf(error)}.`);
  }
}

function entryOf(text: string, line?: number): FileEntry {
  const json = parseJson(text);
  const transaction = json.ok ? asTransaction(json.value) : json;
  const oneLine = (): string =>
    transaction.ok && text.includes('\n')
      ? JSON.stringify(transaction.value)
      : text.replace(/\n\s*/g, ' ');
  return { line, transaction, leftover: () => ({ format: 'json', text: oneLine() }) };
}

/** Each stands alone, so a broken one costs no other. */
async function* entriesIn(
  values: AsyncIterable<TextLine>,
  hasLines = true,
): AsyncIterable<FileEntry> {
  for await (const { number, text } of values)
    if (text.trim()) yield entryOf(text, hasLines ? number : undefined);
}

/** A list is one value. It is read to its end first, so that nothing of a broken one is submitted. */
async function listEntries(file: InputFile): Promise<Entries> {
  const unwatched = { ...file, onRead: undefined };
  for await (const { number, text } of listMembers(unwatched)) {
    const member = parseJson(text);
    if (!member.ok) throw notJson(file, number, member.problem);
  }
  return entriesIn(listMembers(file), false);
}

const isWholeObject = (text: string): boolean => text.startsWith('{') && parseJson(text).ok;

/** The entries of a file of JSON, or nothing if its top lines show that it is none. */
export async function jsonEntries(
  file: InputFile,
  top: readonly TextLine[],
): Promise<Entries | undefined> {
  const lines = top.map(({ text }) => text.trim());
  const [first = '', second = ''] = lines;
  // A list has commas between its members, so a bracket above bare objects is one damaged line.
  const areLines =
    second !== '' && lines.slice(1, 3).every(isWholeObject) && !/^\[$|,$/.test(first);
  if (first.startsWith('[') && !areLines) return listEntries(file);
  if (!lines.some((text) => text.startsWith('{'))) return undefined;
  const isIndented = first.startsWith('{') && !parseJson(first).ok && /^["}]/.test(second);
  return entriesIn(isIndented ? indentedObjects(file) : textLines(file));
}
