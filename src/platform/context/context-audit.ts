// What a context gives to `flis audit`. Each part sees the context's own events, in log order.
import type { Append } from '../../../domain/kernel/audit/append';
import type { AuditFinding } from '../../../domain/kernel/audit/finding';
import type { ReplayLine, ReplaySummary } from '../../../domain/kernel/audit/replay-line';
import type { LoggedEvent } from '../../../domain/kernel/log';

export interface ContextAudit {
  /**
   * Makes the context's checks for one verification. Hashes, answers and due work are checked for
   * all.
   */
  readonly checkers?: () => readonly Checker[];
  /** Without one, the context's decisions are listed as not replayed. */
  readonly replayer?: () => Replayer;
  /** The version of the rules by which its replayer decides. */
  readonly ruleSet?: number;
}

export interface Checker {
  /** Gives the problems that this event shows. */
  check(event: LoggedEvent): Iterable<AuditFinding>;
  /** Gives the work that had been begun and not ended where the log ends. */
  unfinished?(): Iterable<UnfinishedWork>;
  close?(): void;
}

export interface UnfinishedWork {
  readonly finding: AuditFinding;
  /**
   * The stream that would go on, if the work may still be under way. If it does, there is no
   * problem.
   */
  readonly awaiting?: { readonly stream: string; readonly since?: string };
}

export interface Replayer {
  /**
   * Makes the decision behind an append again. It gives nothing for an append that ends no
   * decision.
   */
  judge(append: Append): ReplayOutcome | undefined;
  /** Gives the outcomes that were still open where the log ends. */
  finish?(): Iterable<ReplayOutcome>;
  close?(): void;
}

export type ReplayOutcome =
  | { readonly kind: 'same' }
  /** Imports are facts of record, which no rule decided. */
  | { readonly kind: 'imported'; readonly events: number }
  | Exclude<ReplayLine, ReplaySummary>;
