import type { Action, Invocation } from './action';

export interface CommandSpec<Given = Invocation> {
  /** As in `item <nsn>` or `token create`. */
  readonly usage: string;
  readonly summary: string;
  /** Each flag, as in `--as-of <date>`, with its help. */
  readonly flags?: Readonly<Record<string, string>>;
  /**
   * Which contexts a host's command loads, if not those that the store uses. One that waits for news
   * needs all, and one that only reads the log needs none.
   */
  readonly loads?: (flags: Invocation['flags']) => 'all' | 'none' | undefined;
  readonly action: () => Promise<Action<Given>>;
}

/** The commands of one area, and the summary of each group among them, such as `token`. */
export interface CommandArea<Given = Invocation> {
  /** The line above the area's commands in the help. */
  readonly heading: string;
  readonly groups?: Readonly<Record<string, string>>;
  readonly commands: readonly CommandSpec<Given>[];
}

export const AUDIT_HEADING = 'Look back, prove and back up';

export const NSN = { '--nsn <nsn>': 'only this item, by NSN or NIIN' };
export const FSC = { '--fsc <classes>': 'only these supply classes or groups, as in 5305,59' };
export const LIST = { '--list <name>': 'only the items on this saved list' };
export const AS_OF = { '--as-of <date>': 'as it is in effect on this date, past or future' };
export const KNOWN_AT = { '--known-at <when>': 'as it was known at this date, instant or cursor' };
export const DRY_RUN = { '--dry-run': 'decide, and store nothing' };
export const PAGE = {
  '--after <cursor>': 'start after this cursor',
  '--limit <count>': 'stop after so many, up to 1000 (default: print all)',
};
