import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FlisError } from '../errors';

/**
 * Which log a process has met on a server. A namespace that is emptied looks just like a new one, so
 * an adapter holds the id of what begins the log against the one that it first found.
 */
export class KnownLog {
  private id?: string;
  private readonly trace: string;

  constructor(
    private readonly place: string,
    private readonly dataDir: string,
  ) {
    this.trace = join(dataDir, 'log-was-used');
  }

  /** Take this before a call, since an answer from before the log began may arrive late. */
  get expected(): string | undefined {
    return this.id;
  }

  /** @throws FlisError when the server no longer has the log that was expected. */
  check(expected: string | undefined, found: string | undefined): void {
    if (expected !== undefined && found !== expected) throw this.gone();
    if (found === undefined || this.id !== undefined) return;
    this.id = found;
    this.leaveTrace();
  }

  gone(): FlisError {
    return new FlisError(
      'unavailable',
      `The log in ${this.place} was deleted or replaced while this process had it open. Restore it, or check FLIS_STORE. If this message stays, start the process again.`,
    );
  }

  /** Whether any process on this data folder has met a log in this place. */
  wasUsed(): boolean {
    return existsSync(this.trace);
  }

  lost(): FlisError {
    return new FlisError(
      'unavailable',
      `The log in ${this.place} is lost: there is none now, but ${this.dataDir} shows that there was one. Restore it, for example with "flis restore". To begin anew, use an empty data folder.`,
    );
  }

  private leaveTrace(): void {
    try {
      mkdirSync(this.dataDir, { recursive: true });
      if (!this.wasUsed()) writeFileSync(this.trace, `This folder has followed ${this.place}.\n`);
    } catch {
      // A folder that cannot be written to is reported when the read models are opened.
    }
  }
}
