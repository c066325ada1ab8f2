import type { Violation } from '../../../../domain/kernel/rule';
import type { JsonObject } from '../../../../domain/kernel/values/objects';
import type { Parsed } from '../../../../domain/kernel/values/parsed';
import type { Leftover } from '../../../formats/files/skipped-files';

/** A transaction of a file, or why that part of the file is none. */
export interface FileEntry {
  /** Absent for the members of a JSON list. */
  readonly line?: number;
  readonly transaction: Parsed<JsonObject>;
  /** Why a package is unusable. Its transaction then has the control elements and the records. */
  readonly packageError?: Violation;
  readonly leftover?: (reason: string) => Leftover;
}

export type Entries = AsyncIterable<FileEntry> | Iterable<FileEntry>;
