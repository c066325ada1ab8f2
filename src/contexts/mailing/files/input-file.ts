// A file of inputs: one JSON object on each line, several indented ones, or a list of them.
import { asInput, unreadable } from '../../../../domain/mailing/decide';
import type { InputFile } from '../../../formats/files/input-file';
import { indentedObjects, listMembers, notJson } from '../../../formats/files/json-values';
import { TOP_LINES } from '../../../formats/files/table';
import type { TextLine } from '../../../formats/files/text-line';
import { firstLines, textLines } from '../../../formats/files/text-lines';
import { FlisError, messageOf } from '../../../platform/errors';
import type { InputEntry } from '../inputs/submit-inputs';

export function entryOf(value: unknown): InputEntry {
  const input = asInput(value);
  return { input: input.ok ? input.value : unreadable(input.problem) };
}

function entryAt({ number: line, text }: TextLine): InputEntry {
  try {
    return { line, ...entryOf(JSON.parse(text)) };
  } catch (error) {
    return { line, input: unreadable(`This is not valid JSON: ${messageOf(error)}.`, text) };
  }
}

async function* entriesIn(values: AsyncIterable<TextLine>): AsyncIterable<InputEntry> {
  for await (const value of values) if (value.text.trim()) yield entryAt(value);
}

export async function openInputFile(file: InputFile): Promise<AsyncIterable<InputEntry>> {
  const top = (await firstLines(file, TOP_LINES)).map(({ text }) => text.trim());
  const [first = '', second = ''] = top;
  if (first.startsWith('[')) {
    // A list is one value, so nothing of a broken one is submitted.
    for await (const member of listMembers(file)) {
      const { unreadable: problem } = entryAt(member).input;
      if (typeof problem === 'string') throw notJson(file, member.number, problem);
    }
    return entriesIn(listMembers(file));
  }
  if (!top.some((text) => text.startsWith('{')))
    throw new FlisError(
      'invalid',
      `There are no JSON objects in ${file.name}. Records and spreadsheets of addresses go to "flis mailing load".`,
    );
  return entriesIn(/^["}]/.test(second) ? indentedObjects(file) : textLines(file));
}
