// Cuts a JSON document into the texts of its values, so that only one is in memory at a time.
import { sizeText } from '../../platform/bytes/size-limit';
import { FlisError } from '../../platform/errors';
import type { InputFile } from './input-file';
import { LIMITS } from './limits';
import type { TextLine } from './text-line';
import { textLines } from './text-lines';

export const notJson = ({ name }: InputFile, line: number, problem: string): FlisError =>
  new FlisError('invalid', `Cannot read ${name}, line ${line}. ${problem}`);

/** A value that is being gathered, with the line on which it starts. */
function longer(value: TextLine | undefined, more: TextLine, file: InputFile): TextLine {
  const { number, text } = value ? { ...value, text: `${value.text}\n${more.text}` } : more;
  if (text.length <= LIMITS.jsonValueCharacters) return { number, text };
  throw new FlisError(
    'too-large',
    `The value that starts on line ${number} of ${file.name} is over ${sizeText(LIMITS.jsonValueCharacters)}, so it is no transaction.`,
  );
}

/** Each starts at the left margin. */
export async function* indentedObjects(file: InputFile): AsyncIterable<TextLine> {
  let value: TextLine | undefined;
  for await (const line of textLines(file)) {
    if (value && line.text.startsWith('{')) {
      yield value;
      value = undefined;
    }
    if (line.text.trim()) value = longer(value, line, file);
  }
  if (value) yield value;
}

/** The places in a line where a member of the list ends. No JSON string spans lines. */
function* memberEnds(text: string, nesting: { depth: number }): Iterable<number> {
  for (let at = 0, inString = false; at < text.length; at += 1) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === '\\' ? 1 : 0;
    else if (nesting.depth === 0 && (character === ',' || character === ']')) yield at;
    else if (character === '{' || character === '[') nesting.depth += 1;
    else if (character === '}' || character === ']') nesting.depth -= 1;
  }
}

/** For a file that starts with a bracket. What lies between its commas is left to be parsed. */
export async function* listMembers(file: InputFile): AsyncIterable<TextLine> {
  const nesting = { depth: 0 };
  let member: TextLine | undefined;
  let [isOpened, isClosed, count, lastLine] = [false, false, 0, 0];
  const gather = (number: number, text: string): void => {
    if (text.trim()) member = longer(member, { number, text }, file);
  };
  for await (const { number, text: whole } of textLines(file)) {
    if (!whole.trim()) continue;
    const text = isOpened ? whole : whole.slice(whole.indexOf('[') + 1);
    [isOpened, lastLine] = [true, number];
    let from = 0;
    for (const end of isClosed ? [] : memberEnds(text, nesting)) {
      gather(number, text.slice(from, end));
      [from, isClosed] = [end + 1, text[end] === ']'];
      if (member) yield member;
      else if (count > 0 || !isClosed)
        throw notJson(file, number, 'This is not valid JSON: the list has a comma too many.');
      [member, count] = [undefined, count + 1];
      if (isClosed) break;
    }
    if (isClosed && text.slice(from).trim())
      throw notJson(file, number, 'This is not valid JSON: it goes on after the end of the list.');
    gather(number, text.slice(from));
  }
  if (!isClosed) throw notJson(file, lastLine, 'This is not valid JSON: the list does not end.');
}
