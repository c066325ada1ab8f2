import { hasEnvelope } from '../../../../domain/kernel/audit/envelope';
import { placeOf } from '../../../../domain/kernel/audit/finding';
import { isInput } from '../../../../domain/kernel/input';
import { basisOf, type LoggedEvent } from '../../../../domain/kernel/log';
import { compact, same } from '../../../../domain/kernel/values/objects';
import { FlisError } from '../../errors';
import { inPresentFormat } from '../../store/streams';
import type { Subject } from './replay-line';

/** The events of one decision. They were one append, so they lie side by side. */
export type Decision = [LoggedEvent, ...LoggedEvent[]];

export async function* decisionsIn(events: AsyncIterable<LoggedEvent>): AsyncGenerator<Decision> {
  let decision: Decision | undefined;
  for await (const stored of events) {
    if (!hasEnvelope(stored)) throw damaged(stored);
    const event = inPresentFormat(stored);
    if (decision && belongsTo(decision[0], event)) decision.push(event);
    else {
      if (decision) yield decision;
      decision = [event];
    }
  }
  if (decision) yield decision;
}

const belongsTo = (first: LoggedEvent, event: LoggedEvent): boolean =>
  first.stream === event.stream &&
  first.metadata.recordedAt === event.metadata.recordedAt &&
  same(first.metadata.cause, event.metadata.cause) &&
  !isInput(event);

export const damaged = ({ revision, stream }: LoggedEvent): FlisError =>
  new FlisError('conflict', `Event ${revision} of ${stream} is damaged. Run "flis audit verify".`);

export function subjectOf(decision: Decision): Subject {
  const { cause, date } = decision[0].metadata;
  const { dcn, attempt } = cause.kind === 'transaction' ? cause : {};
  const ruleSet = basisOf(decision)?.ruleSet;
  return compact({ ...placeOf(decision[0]), date, dcn, attempt, ruleSet });
}
