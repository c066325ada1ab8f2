import type { Caller } from '../../../domain/kernel/access/caller';
import type { Terminal } from './terminal';

export interface Invocation {
  readonly dataDir: string;
  /** Whoever can write the data folder is an operator. */
  readonly caller: Caller;
  readonly terminal: Terminal;
  readonly args: readonly string[];
  /** The command's own flags, by their names in camel case. */
  readonly flags: Readonly<Record<string, unknown>>;
}

/** `attention` is exit status 1: something was returned, skipped, not found or failed a check. */
export type Outcome = 'ok' | 'attention';

export type Action = (invocation: Invocation) => Promise<Outcome>;
