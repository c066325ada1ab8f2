import { createReadStream, createWriteStream, statSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { limited } from '../../platform/bytes/size-limit';
import { cannotRead } from '../../platform/errors';
import { LIMITS } from './limits';

/** A file on disk, and what to call it in a message. It can be read more than once. */
export interface InputFile {
  readonly path: string;
  readonly name: string;
  /** How large it may be once unpacked, where that is less than for any archive. */
  readonly mostBytes?: number;
}

function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path);
    return `${dev}/${ino}`;
  } catch {
    // Whoever opens the path says what is wrong with it.
    return undefined;
  }
}

/** Whether a path leads to one of these files, under any name. */
export function isAmong(path: string, files: readonly InputFile[]): boolean {
  const identity = identityOf(path);
  return identity !== undefined && files.some((file) => identityOf(file.path) === identity);
}

/** Copies a pipe or an upload to a temporary file, for as long as `use` runs. */
export async function withSpooled<T>(
  source: AsyncIterable<Buffer>,
  name: string,
  use: (file: InputFile) => Promise<T>,
  mostBytes = LIMITS.batchBytes,
): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'flis-input-'));
  try {
    const path = join(folder, 'input');
    await pipeline(limited(source, mostBytes, name), createWriteStream(path));
    return await use({ path, name, mostBytes });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function pipeAt(path: string): AsyncIterable<Buffer> | undefined {
  if (path === '-' || path === '/dev/stdin') return process.stdin;
  try {
    return statSync(path).isFIFO() ? createReadStream(path) : undefined;
  } catch (error) {
    throw cannotRead(path, error);
  }
}

/** The file that a command names. A pipe can be read only once, so it is copied to a file first. */
export async function withInput<T>(
  path: string,
  use: (file: InputFile) => Promise<T>,
  mostPipedBytes?: number,
): Promise<T> {
  const pipe = pipeAt(path);
  const name = pipe === process.stdin ? 'standard input' : path;
  return pipe ? withSpooled(pipe, name, use, mostPipedBytes) : use({ path, name });
}

export function withInputs<T>(
  [path, ...others]: readonly string[],
  use: (files: InputFile[]) => Promise<T>,
  mostPipedBytes?: number,
): Promise<T> {
  if (path === undefined) return use([]);
  const withOthers = (file: InputFile): Promise<T> =>
    withInputs(others, (files) => use([file, ...files]), mostPipedBytes);
  return withInput(path, withOthers, mostPipedBytes);
}
