// Sees through gzip, zip and workbooks to the texts inside. Each is known by its content.
import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { decodeText } from '../../platform/bytes/decode-line';
import { limited, tooLarge } from '../../platform/bytes/size-limit';
import { cannotRead, FlisError } from '../../platform/errors';
import { decodePage } from './code-page';
import { readHtmlTables } from './html-tables';
import type { InputFile } from './input-file';
import { LIMITS } from './limits';
import { readWorkbook } from './read-workbook';
import type { Sheet } from './sheet';
import { STRETCH_BYTES, stretchesOf } from './sheet-stretches';
import { zipMembers } from './zip';
import { proveWorkbook, workbookKind } from './zipped-workbook';

/** One text: a plain file, a member of an archive, or a sheet of a workbook. */
export interface Part extends InputFile {
  /** Of its bytes as they are stored, which is what `onRead` counts. */
  readonly size: number;
  readonly content: (() => AsyncIterable<Buffer>) | Sheet;
  readonly isPacked: boolean;
  readonly isGzip?: boolean;
  readonly onRead?: (bytes: number) => void;
}

const GZIP = '\x1f\x8b';
const ZIP = ['PK\x03\x04', 'PK\x05\x06'];
const OFFICE = '\xd0\xcf\x11\xe0';

/** What comes before the first tag that says what a page is. */
const PROLOGUE = /^\s*(<\?[^>]*>\s*|<!--[^]*?-->\s*)*/;
const EXCEL_XML = /^<(\w+:)?Workbook\s/;
const HTML =
  /^<(!doctype html|html|head|body|meta|style|link|title|table|div|h\d|p|br|font|center|form|span|b)[\s>/]/i;

/** What an operating system leaves in an archive by itself. */
const CLUTTER = /(^|\/)(\.[^/.]|__MACOSX\/|Thumbs\.db$|desktop\.ini$)/i;

export const isPart = (file: InputFile): file is Part => 'content' in file;

/** What a reader should tell of the workbook that a part is the first sheet of. */
export const notesOn = ({ content }: Part): readonly string[] =>
  typeof content === 'function' ? [] : (content.notes ?? []);

export async function* bytesOf(part: Part): AsyncIterable<Buffer> {
  const { content, isGzip, onRead, name, mostBytes = LIMITS.unpackedBytes } = part;
  if (typeof content !== 'function') return;
  const stored = async function* (): AsyncIterable<Buffer> {
    for await (const chunk of content()) {
      onRead?.(chunk.length);
      yield chunk;
    }
  };
  if (!isGzip) {
    yield* stored();
    return;
  }
  // A failure reaches the reader through the last stream.
  const unpacked = pipeline(Readable.from(stored()), createGunzip(), () => undefined);
  yield* limited(unpacked, mostBytes, `the unpacked size of ${name}`);
}

async function startOf(part: Part): Promise<Buffer> {
  for await (const chunk of bytesOf(part)) return chunk.subarray(0, 4_096);
  return Buffer.alloc(0);
}

function inMemory(part: Part, most = LIMITS.inMemoryBytes): Promise<Buffer> {
  const name = `a workbook or inner archive (${part.name})`;
  if (part.size > most) throw tooLarge(name, most);
  return part.isPacked ? buffer(limited(bytesOf(part), most, name)) : readFile(part.path);
}

const sheetsOf = (part: Part, sheets: readonly Sheet[]): Part[] =>
  sheets.map((sheet) => ({
    ...part,
    name: sheets.length === 1 ? part.name : `${part.name}/${sheet.name}`,
    size: 0,
    content: sheet,
  }));

/** The sheets of a workbook that is no zip archive. A page with no table is a text like any other. */
async function unzippedSheets(part: Part, start: Buffer): Promise<Part[]> {
  const opening = decodeText(start).replace(PROLOGUE, '');
  if (start.toString('latin1').startsWith(OFFICE) || EXCEL_XML.test(opening))
    return sheetsOf(
      part,
      await readWorkbook([await inMemory(part, LIMITS.wholeWorkbookBytes)], part.name),
    );
  if (!HTML.test(opening)) return [part];
  const tables = await readHtmlTables(decodePage(await inMemory(part)), part.name);
  return tables.length > 0 ? sheetsOf(part, tables) : [part];
}

async function unpack(stored: Part, depth: number): Promise<Part[]> {
  const isGzip = (await startOf(stored)).toString('latin1').startsWith(GZIP);
  const part = { ...stored, isGzip, isPacked: stored.isPacked || isGzip };
  const { name, mostBytes = LIMITS.unpackedBytes } = part;
  const start = await startOf(part);
  if (!ZIP.includes(start.toString('latin1', 0, 4))) {
    // A document that merely lies in an archive is left for its reader to report as no text.
    return unzippedSheets(part, start).catch((error: unknown) => {
      if (depth === 0 || error instanceof FlisError) throw error;
      return [part];
    });
  }
  if (depth === LIMITS.archiveDepth)
    throw new FlisError('too-large', `${name} is an archive inside ${depth} others. Unpack it.`);

  const members = await zipMembers(part.isPacked ? await inMemory(part) : part.path, name);
  const kind = workbookKind(members);
  const mostInWorkbook = kind === 'xlsb' ? LIMITS.wholeWorkbookBytes : LIMITS.inMemoryBytes;
  const most = kind ? mostInWorkbook : mostBytes;
  const unpacked = members.reduce((sum, { size }) => sum + size, 0);
  if (unpacked > most) throw tooLarge(`the unpacked size of ${name}`, most);
  if (kind) {
    await proveWorkbook(members, name);
    const isOpenXml = kind === 'xlsx';
    const isLarge = isOpenXml && unpacked > 4 * STRETCH_BYTES;
    const stretches = isLarge ? stretchesOf(members) : [await inMemory(part)];
    return sheetsOf(part, await readWorkbook(stretches, name, { isOpenXml }));
  }

  const parts: Part[] = [];
  for (const { name: inner, size, bytes } of members.filter((each) => !CLUTTER.test(each.name))) {
    const member = { ...part, name: `${name}/${inner}`, size, content: bytes };
    parts.push(...(await unpack({ ...member, isPacked: true, isGzip: false }, depth + 1)));
    if (parts.length > LIMITS.archiveMembers)
      throw new FlisError('too-large', `${name} holds more than ${LIMITS.archiveMembers} files.`);
  }
  return parts;
}

/** The texts of a file, in their order. There is at least one. */
export async function partsOf(file: InputFile): Promise<[Part, ...Part[]]> {
  try {
    const { size } = await stat(file.path);
    const content = (): AsyncIterable<Buffer> => createReadStream(file.path);
    const [first, ...others] = await unpack({ ...file, size, content, isPacked: false }, 0);
    if (!first) throw new Error('it is empty');
    return [first, ...others];
  } catch (error) {
    throw cannotRead(file.name, error);
  }
}

/** Reads archives to their end, so that damage or excess shows before anything is done. */
export async function proveWhole(file: InputFile, parts: readonly Part[]): Promise<void> {
  const { name, mostBytes = LIMITS.unpackedBytes } = file;
  let size = 0;
  try {
    for (const part of parts.filter(({ isPacked }) => isPacked)) {
      for await (const chunk of bytesOf(part)) {
        size += chunk.length;
        if (size > mostBytes) throw tooLarge(`the unpacked size of ${name}`, mostBytes);
      }
    }
  } catch (error) {
    throw cannotRead(name, error);
  }
}
