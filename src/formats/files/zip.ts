import { crc32 } from 'node:zlib';
import { type Entry, fromBufferPromise, openPromise, type ZipFile } from 'yauzl';
import { FlisError, messageOf } from '../../platform/errors';
import { LIMITS } from './limits';

export interface ZipMember {
  readonly name: string;
  readonly size: number;
  readonly bytes: () => AsyncIterable<Buffer>;
}

const openZip = (source: string | Buffer): Promise<ZipFile> =>
  typeof source === 'string'
    ? openPromise(source, { autoClose: false })
    : fromBufferPromise(source);

/** yauzl holds a member to its stated size, and leaves its checksum to us. */
async function* unzipped(source: string | Buffer, entry: Entry): AsyncIterable<Buffer> {
  if (entry.isEncrypted()) throw new Error('it has a password. Unpack it first');
  const zip = await openZip(source);
  try {
    let checksum = 0;
    for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error('the archive is damaged');
  } finally {
    zip.close();
  }
}

/** The files in a zip archive, which is on disk or in memory. Nothing is written out. */
export async function zipMembers(source: string | Buffer, name: string): Promise<ZipMember[]> {
  const zip = await openZip(source).catch((cause: unknown) => {
    throw new Error(`the archive is damaged or cut short (${messageOf(cause)})`, { cause });
  });
  try {
    if (zip.entryCount > LIMITS.archiveMembers)
      throw new FlisError('too-large', `${name} holds more than ${LIMITS.archiveMembers} files.`);
    const members: ZipMember[] = [];
    for await (const entry of zip.eachEntry()) {
      const { fileName, uncompressedSize: size } = entry;
      if (!fileName.endsWith('/'))
        members.push({ name: fileName, size, bytes: () => unzipped(source, entry) });
    }
    return members;
  } finally {
    zip.close();
  }
}
