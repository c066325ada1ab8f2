import type { LoggedEvent, Position, SealedEvent } from '../../../domain/kernel/log';

/** Another writer reached the stream first. Read it again and decide again. */
export class RevisionConflict extends Error {
  constructor(readonly stream: string) {
    super(`Stream ${stream} has changed since it was read.`);
    this.name = 'RevisionConflict';
  }
}

/** An event that a decision rests on. A restore may take it away between a load and its append. */
export interface Premise {
  readonly stream: string;
  readonly revision: number;
  readonly hash: string;
}

/** Whether an append is in the log already. Ids cannot tell, since two writers give an output the same one. */
export const isStoredAs = (
  events: readonly SealedEvent[],
  found: readonly LoggedEvent[],
): boolean => events.every(({ metadata }, index) => found[index]?.metadata.hash === metadata.hash);

/** The events of some categories in a page of the log, and what else that page holds. */
export interface Excerpt {
  readonly events: readonly LoggedEvent[];
  /** The length, the categories and the last event are those of the whole page. */
  readonly length: number;
  readonly categories: readonly string[];
  readonly last?: LoggedEvent;
}

/** Why a store is opened. To use one makes none, and only a restore may have a half-restored log. */
export type Purpose = 'use' | 'create' | 'restore';

/** A flag that outlasts its process. */
export interface Mark {
  isSet(): boolean | Promise<boolean>;
  set(): void | Promise<void>;
  clear(): void | Promise<void>;
}

/** The port. test/platform/store/contract.ts states what every adapter must do. */
export abstract class EventStore {
  /** Whether appends that do not wait for each other enter the log in the order of their calls. */
  declare readonly keepsOrderOfCalls?: boolean;

  /** Whether positions count up by one, so that a gap can only be damage. */
  declare readonly hasNoGaps?: boolean;

  /** While it is set, the store itself keeps all but a restore off the log, on every machine. */
  declare readonly restoreMark?: Mark;

  /**
   * Appends events of one stream, all or none, and resolves once they are durable. The first
   * event's revision must be the stream's next one. Appending the same events again writes nothing.
   * The append is refused if the log lacks a premise.
   * @throws RevisionConflict
   */
  abstract append(
    events: readonly SealedEvent[],
    premises?: readonly Premise[],
  ): Promise<LoggedEvent[]>;

  /** A stream that does not exist has no events. */
  abstract readStream(
    stream: string,
    fromRevision?: number,
    limit?: number,
  ): Promise<LoggedEvent[]>;

  /** In commit order, with no gap that a later read could fill. Short only at the log's end. */
  abstract readAll(after: Position, limit: number): Promise<LoggedEvent[]>;

  /**
   * An excerpt of the page that `readAll` would give, from a store that can pass over events
   * cheaply.
   */
  readExcerpt?(after: Position, limit: number, wanted: readonly string[]): Promise<Excerpt>;

  /** The last event's position, from a store that can tell without reading the log. */
  end?(): Promise<Position>;

  /** The last event, from a store that can read its log backwards. */
  last?(): Promise<LoggedEvent | undefined>;

  /** Calls back after some commits, as a hint to read on. Gives the way to stop that. */
  watch?(wake: () => void): () => void;

  /** Finishes the appends that are in flight. */
  abstract close(): Promise<void>;
}
