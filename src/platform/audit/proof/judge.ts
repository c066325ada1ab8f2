import { divergence } from '../../../../domain/kernel/audit/divergence';
import type { Subject } from '../../../../domain/kernel/audit/replay-line';
import type { DomainEvent } from '../../../../domain/kernel/event';
import type { LoggedEvent } from '../../../../domain/kernel/log';
import { bad, type Parsed } from '../../../../domain/kernel/values/parsed';
import type { ReplayOutcome } from '../../context/context-audit';
import { messageOf } from '../../errors';

export const notReplayed = (subject: Subject, reason: string): ReplayOutcome => ({
  kind: 'not-replayed',
  ...subject,
  reason,
});

/** Holds the recorded events against those that today's rules give. */
export function judgeAgainst(
  subject: Subject,
  recorded: readonly LoggedEvent[],
  again: () => Parsed<readonly DomainEvent[]>,
): ReplayOutcome {
  const replayed = orProblem(again);
  if (!replayed.ok) return notReplayed(subject, replayed.problem);
  const found = divergence(recorded, replayed.value);
  return found ? { kind: 'difference', ...subject, ...found } : { kind: 'same' };
}

function orProblem<T>(run: () => Parsed<T>): Parsed<T> {
  try {
    return run();
  } catch (error) {
    return bad(`The rules failed on it: ${messageOf(error)}`);
  }
}
