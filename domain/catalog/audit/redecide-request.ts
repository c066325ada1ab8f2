// A request's decision, made again from what the log recorded with it.
import type { DomainEvent } from '../../kernel/event';
import type { InputEvent } from '../../kernel/input';
import { basisOf, type LoggedEvent } from '../../kernel/log';
import { bad, ok, type Parsed } from '../../kernel/values/parsed';
import { decideRequest } from '../decisions/decide-request';
import { readHeader } from '../decisions/read-header';
import { readRequest } from '../decisions/read-transaction';
import { requestTypeOf } from '../registry';

export function decideRequestAgain(
  { transaction, date }: InputEvent['data'],
  recorded: readonly LoggedEvent[],
): Parsed<DomainEvent[]> {
  const parsed = readHeader(transaction);
  const type = parsed.usable && requestTypeOf(parsed.header);
  if (!type) return bad('Its header is not that of a request.');
  const facts = basisOf(recorded)?.facts;
  if (!facts) return bad('No facts were recorded with the decision.');
  return ok(decideRequest(readRequest(type, transaction, parsed.header, date), date, facts));
}
