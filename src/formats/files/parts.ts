// Sees through gzip, zip and xlsx to the texts inside. Each is known by its content.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { limited, tooLarge } from '../../platform/bytes/size-limit';
import { cannotRead, FlisError } from '../../platform/errors';
import type { InputFile } from './input-file';
import { LIMITS } from './limits';
import type { TextLine } from './text-line';
import { readWorkbook } from './workbook';
import { type ZipMember, zipMembers } from './zip';

/** One text: a plain file, a member of an archive, or a sheet of a workbook. */
export interface Part extends InputFile {
  /** Of its bytes as they are stored, which is what `onRead` counts. */
  readonly size: number;
  readonly content: (() => AsyncIterable<Buffer>) | readonly TextLine[];
  readonly isPacked: boolean;
  readonly isGzip?: boolean;
  readonly onRead?: (bytes: number) => void;
}

const GZIP = '\x1f\x8b';
const ZIP = ['PK\x03\x04', 'PK\x05\x06'];
const OFFICE = '\xd0\xcf\x11\xe0';

/** What an operating system leaves in an archive by itself. */
const CLUTTER = /(^|\/)(\.[^/.]|__MACOSX\/|Thumbs\.db$|desktop\.ini$)/i;

export const isPart = (file: InputFile): file is Part => 'content' in file;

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

async function signatureOf(part: Part): Promise<string> {
  for await (const chunk of bytesOf(part)) return chunk.toString('latin1', 0, 4);
  return '';
}

const inMemory = (part: Part): Promise<Buffer> =>
  buffer(
    limited(bytesOf(part), LIMITS.inMemoryBytes, `a workbook or inner archive (${part.name})`),
  );

async function sheetsOf(part: Part, members: readonly ZipMember[]): Promise<Part[]> {
  // The workbook's reader trusts stated sizes and skips checksums, so each is proved first.
  for (const member of members) await buffer(member.bytes());
  const sheets = await readWorkbook(await inMemory(part));
  return sheets.map(({ name, lines }) => ({
    ...part,
    name: sheets.length === 1 ? part.name : `${part.name}/${name}`,
    size: 0,
    content: lines,
  }));
}

async function unpack(stored: Part, depth: number): Promise<Part[]> {
  const isGzip = (await signatureOf(stored)).startsWith(GZIP);
  const part = { ...stored, isGzip, isPacked: stored.isPacked || isGzip };
  const { name, mostBytes = LIMITS.unpackedBytes } = part;
  const signature = await signatureOf(part);
  if (signature === OFFICE && depth === 0)
    throw new Error('it is an old Office file, or has a password. Save it as xlsx or CSV');
  if (!ZIP.includes(signature)) return [part];
  if (depth === LIMITS.archiveDepth)
    throw new FlisError('too-large', `${name} is an archive inside ${depth} others. Unpack it.`);

  const members = await zipMembers(part.isPacked ? await inMemory(part) : part.path, name);
  const isWorkbook = members.some((member) => member.name === 'xl/workbook.xml');
  const most = isWorkbook ? LIMITS.inMemoryBytes : mostBytes;
  if (members.reduce((sum, { size }) => sum + size, 0) > most)
    throw tooLarge(`the unpacked size of ${name}`, most);
  if (isWorkbook) return sheetsOf(part, members);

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
