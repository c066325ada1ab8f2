import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EVENT_VERSION } from '../../../domain/kernel/log';
import { VERSION } from '../version';
import { digest, type Head } from './hash-chain';
import type { Sent } from './output-ids';

export interface Loaded<State> extends Head {
  readonly state: State;
  readonly sent: Sent;
  /** When the stream's last event was written. */
  readonly recordedAt?: string;
}

/** A stream with fewer events than this is read in a few milliseconds, so it gets no snapshot. */
const LONG = 500;
const EVERY = 50;

const checksumOf = (stream: string, version: number, loaded: unknown): string =>
  digest([VERSION, EVENT_VERSION, version, stream, loaded]);

/**
 * The states of aggregates with long histories, a file for each. They only save time: one that is
 * missing, damaged or from another version is passed over, and so is a failure to write one.
 */
export class Snapshots {
  private readonly folder: string;

  constructor(dataDir: string) {
    this.folder = join(dataDir, 'snapshots');
  }

  /**
   * The caller must compare the snapshot's hash with the log's, because the log may have been
   * replaced.
   */
  find(stream: string, version: number): Loaded<unknown> | undefined {
    try {
      const text = readFileSync(this.pathOf(stream), 'utf8');
      const { checksum, loaded } = JSON.parse(text) as {
        checksum: string;
        loaded: Loaded<unknown>;
      };
      return checksum === checksumOf(stream, version, loaded) ? loaded : undefined;
    } catch {
      return undefined;
    }
  }

  /** Keeps a state now and then, as its stream grows. */
  offer(stream: string, version: number, from: Head, loaded: Loaded<unknown>): void {
    const step = ({ nextRevision }: Head): number => Math.floor(nextRevision / EVERY);
    if (loaded.nextRevision < LONG || step(from) === step(loaded)) return;
    const draft = join(this.folder, randomUUID());
    try {
      mkdirSync(this.folder, { recursive: true });
      try {
        writeFileSync(
          draft,
          JSON.stringify({ checksum: checksumOf(stream, version, loaded), loaded }),
        );
        renameSync(draft, this.pathOf(stream));
      } finally {
        rmSync(draft, { force: true });
      }
    } catch {
      // The next load reads more of the log.
    }
  }

  private pathOf(stream: string): string {
    return join(this.folder, `${encodeURIComponent(stream)}.json`);
  }
}
