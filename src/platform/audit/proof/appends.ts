import type { Append } from '../../../../domain/kernel/audit/append';
import { hasEnvelope } from '../../../../domain/kernel/audit/envelope';
import { isInput } from '../../../../domain/kernel/input';
import type { LoggedEvent } from '../../../../domain/kernel/log';
import { same } from '../../../../domain/kernel/values/objects';
import { FlisError } from '../../errors';
import { inPresentFormat } from '../../store/present-format';

export async function* appendsIn(events: AsyncIterable<LoggedEvent>): AsyncGenerator<Append> {
  let append: Append | undefined;
  for await (const stored of events) {
    if (!hasEnvelope(stored)) throw damaged(stored);
    const event = inPresentFormat(stored);
    if (append && belongsTo(append[0], event)) append.push(event);
    else {
      if (append) yield append;
      append = [event];
    }
  }
  if (append) yield append;
}

const belongsTo = (first: LoggedEvent, event: LoggedEvent): boolean =>
  first.stream === event.stream &&
  first.metadata.recordedAt === event.metadata.recordedAt &&
  same(first.metadata.cause, event.metadata.cause) &&
  !isInput(event);

export const damaged = ({ revision, stream }: LoggedEvent): FlisError =>
  new FlisError('conflict', `Event ${revision} of ${stream} is damaged. Run "flis audit verify".`);
