import type { Caller } from '../../../domain/kernel/access/caller';
import type { Application } from '../buses';
import { Settings } from '../store/settings';
import type { Terminal } from './terminal';

export interface Invocation {
  readonly dataDir: string;
  /** Whoever can write the data folder is an operator. */
  readonly caller: Caller;
  readonly terminal: Terminal;
  readonly args: readonly string[];
  /** The command's own flags, by their names in camel case. */
  readonly flags: Readonly<Record<string, unknown>>;

  /** The name of the context that declared the command, if one did. */
  readonly context?: string;
  /** Starts the service on a store. */
  readonly open: (settings: Settings) => Promise<Application>;
}

/** `attention` is exit status 1: something was returned, skipped, not found or failed a check. */
export type Outcome = 'ok' | 'attention';

export type Action<Given = Invocation> = (invocation: Given) => Promise<Outcome>;
