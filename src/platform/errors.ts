import { BEGINNING, type Cursor } from '../../domain/kernel/cursor';
import type { Parsed } from '../../domain/kernel/values/parsed';

export type FailureKind =
  | 'invalid'
  | 'unauthenticated'
  | 'forbidden'
  | 'not-found'
  | 'conflict'
  | 'too-large'
  | 'busy'
  | 'stopping'
  | 'held'
  | 'unavailable';

/** A failure that the caller can understand and mend. Any other error is a bug. */
export class FlisError extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.name = 'FlisError';
  }
}

/** Nothing has made the store yet. */
export class NoStore extends FlisError {}

/** A store's file, or an export, holds something that cannot be read. */
export class Damaged extends FlisError {}

/** A cursor names an event that the log does not have. */
export class LostCursor extends FlisError {
  constructor(
    cursor: Cursor,
    /** A place that both histories share, so nothing is skipped from there. */
    readonly resumeAfter: Cursor,
    advice = 'skip the ids that you have',
  ) {
    const from = resumeAfter === BEGINNING ? 'from the start, which is after' : 'from after';
    super(
      'conflict',
      `Cursor ${cursor} is not in this log. It is from another store, or from before a restore. Read again ${from} ${resumeAfter}, and ${advice}.`,
    );
  }
}

/** For a reader that has an earlier place to fall back on. */
export function unlessLost(error: unknown): undefined {
  if (!(error instanceof LostCursor)) throw error;
  return undefined;
}

export function orFail<T>(parsed: Parsed<T>, kind: FailureKind = 'invalid'): T {
  if (!parsed.ok) throw new FlisError(kind, parsed.problem);
  return parsed.value;
}

/** Native modules throw from another realm under jest, so errors are known by their members. */
const member = (error: unknown, name: string): string | undefined => {
  const value: unknown = typeof error === 'object' && error ? Reflect.get(error, name) : undefined;
  return typeof value === 'string' ? value : undefined;
};

export const codeOf = (error: unknown): string => member(error, 'code') ?? '';
export const messageOf = (error: unknown): string => member(error, 'message') ?? String(error);
export const stackOf = (error: unknown): string => member(error, 'stack') ?? messageOf(error);

const DISK_FAULTS: Readonly<Record<string, string>> = {
  ENOSPC: 'The disk is full',
  SQLITE_FULL: 'The disk is full',
  EDQUOT: 'The disk quota is used up',
  EFBIG: 'The disk takes no larger file',
  EROFS: 'The disk is read-only',
  EIO: 'The disk reported an error',
  SQLITE_IOERR_WRITE: 'The disk reported an error',
};

/** Any write can meet a fault of the disk, a temporary file's too, and that is no bug of ours. */
export function withDiskExplained(error: unknown): unknown {
  const fault = DISK_FAULTS[codeOf(error)];
  if (!fault) return error;
  const advice = 'Check the data folder and the one for temporary files';
  return new FlisError('unavailable', `${fault} (${messageOf(error)}). ${advice}.`, {
    cause: error,
  });
}

const READ_FAULTS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  Z_BUF_ERROR: 'the archive is cut short',
  Z_DATA_ERROR: 'the archive is damaged',
};

export const causeOf = (error: unknown): string =>
  READ_FAULTS[codeOf(error)] ?? messageOf(error).replace(/\.$/, '');

export const cannotRead = (name: string, error: unknown): FlisError =>
  error instanceof FlisError
    ? error
    : new FlisError('invalid', `Cannot read ${name}: ${causeOf(error)}.`, { cause: error });
