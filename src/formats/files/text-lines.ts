// Where the bytes of a file become lines of text.
import { stringify } from 'csv-stringify/sync';
import { getDecoder } from 'iconv-lite';
import { decodeLine, wideEncoding } from '../../platform/bytes/decode-line';
import { sizeText } from '../../platform/bytes/size-limit';
import { cannotRead, FlisError } from '../../platform/errors';
import type { InputFile } from './input-file';
import { LIMITS } from './limits';
import { bytesOf, isPart, type Part, partsOf, proveWhole } from './parts';
import { filledOut, type Sheet } from './sheet';
import type { TextLine } from './text-line';

const SHORTEST_RECORD = 28;
const CONTROLS = /[^\t\n\r -\xff]/g;
const controlsIn = (text: string): number => text.match(CONTROLS)?.length ?? 0;

const isPlainText = (text: string): boolean =>
  text.trim().length >= SHORTEST_RECORD && controlsIn(text) <= 2 + text.length / 100;

/**
 * A stray control character costs only its own row. A first line full of them is no text, unless
 * they are a wiped stretch of plain text, or plain text follows the last of them.
 */
function isBinary(start: Buffer): boolean {
  const text = start.toString('latin1', 0, 8_192);
  const [line = ''] = text.slice(0, 512).split(/[\r\n]/);
  if (controlsIn(line) <= Math.max(2, line.length / 20)) return false;
  const rest = text.slice(line.replace(CONTROLS, '\0').lastIndexOf('\0') + 1);
  return ![text, rest].some((each) => isPlainText(each.replace(/\0{4,}/g, '')));
}

/** The part's bytes, with UTF-16 turned into UTF-8. */
async function* narrowBytes(part: Part): AsyncIterable<Buffer> {
  let decoder: ReturnType<typeof getDecoder> | undefined;
  let isFirst = true;
  for await (const chunk of bytesOf(part)) {
    const encoding = isFirst ? wideEncoding(chunk) : undefined;
    if (encoding) decoder = getDecoder(encoding);
    if (isFirst && !encoding && isBinary(chunk)) {
      const advice = 'Give text, a workbook, zip or gzip.';
      throw new FlisError('invalid', `${part.name} is not a text file. ${advice}`);
    }
    isFirst = false;
    yield decoder ? Buffer.from(decoder.write(chunk)) : chunk;
  }
}

async function onlyPart(file: InputFile): Promise<Part> {
  const parts = await partsOf(file);
  if (parts.length > 1) {
    const message = `${file.name} holds ${parts.length} files or sheets. Give one at a time.`;
    throw new FlisError('invalid', message);
  }
  await proveWhole(file, parts);
  return parts[0];
}

/** The end-of-file mark of DOS. Files that were joined have one before a line, too. */
const SUBSTITUTE = '\x1a';
const OUTER_SUBSTITUTES = new RegExp(`^${SUBSTITUTE}+|(?<!${SUBSTITUTE})${SUBSTITUTE}+$`, 'g');

const unmarked = (raw: string): string =>
  raw.includes(SUBSTITUTE) ? raw.replace(OUTER_SUBSTITUTES, '') : raw;

/** A single column holds fixed-width records or pasted lines, which are no CSV. */
function* sheetLines({ rows, width }: Sheet): Iterable<TextLine> {
  for (const { number, cells: own } of rows) {
    const cells = filledOut(own, width);
    yield width === 1
      ? { number, text: cells.join('') }
      : { number, text: stringify([cells], { eof: false }), cells };
  }
}

/** Streams a text's lines, whatever its packing, encoding and line ends. */
export async function* textLines(file: InputFile): AsyncGenerator<TextLine> {
  const part = isPart(file) ? file : await onlyPart(file);
  if (typeof part.content !== 'function') {
    yield* sheetLines(part.content);
    return;
  }

  let [number, rest, afterReturn] = [0, '', false];
  const line = (raw: string): TextLine => ({
    number: (number += 1),
    text: decodeLine(Buffer.from(unmarked(raw), 'latin1')),
  });
  try {
    for await (const chunk of narrowBytes(part)) {
      const raw: string = chunk.toString('latin1', afterReturn && chunk[0] === 0x0a ? 1 : 0);
      afterReturn = raw.endsWith('\r');
      const [first = '', ...others] = raw.split(/\r\n|\r|\n/);
      const lines = [rest + first, ...others];
      rest = lines.pop() ?? '';
      for (const each of lines) yield line(each);
      if (rest.length > LIMITS.lineBytes) {
        const message = `Line ${number + 1} of ${part.name} is longer than ${sizeText(LIMITS.lineBytes)}.`;
        throw new FlisError('too-large', message);
      }
    }
  } catch (error) {
    throw cannotRead(part.name, error);
  }
  if (unmarked(rest)) yield line(rest);
}

/** The first lines that are not blank. */
export async function firstLines(file: InputFile, count: number): Promise<TextLine[]> {
  const lines: TextLine[] = [];
  for await (const line of textLines(file)) {
    if (/[^\s,;]/.test(line.text) && lines.push(line) === count) break;
  }
  return lines;
}
