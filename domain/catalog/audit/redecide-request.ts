// A request's decision, made again from what the log recorded with it.
import type { DomainEvent } from '../../kernel/event';
import { SUPPORTED_DICS } from '../registry';
import { basisOf, type LoggedEvent } from '../../kernel/log';
import { readHeader } from '../intake/header';
import type { InputEvent } from '../intake/input';
import { bad, ok, type Parsed } from '../../kernel/values/parsed';
import { decideRequest, readRequest } from '../decisions/decide-request';
import { requestFamilyOf } from '../request-families';

export function decideRequestAgain(
  { transaction, date }: InputEvent['data'],
  recorded: readonly LoggedEvent[],
): Parsed<DomainEvent[]> {
  const reading = readHeader(transaction, SUPPORTED_DICS);
  const family = reading.usable && requestFamilyOf(reading.header.dic);
  if (!family) return bad('Its header is not that of a request.');
  const facts = basisOf(recorded)?.facts;
  if (!facts) return bad('No facts were recorded with the decision.');
  return ok(decideRequest(readRequest(family, transaction, reading.header, date), date, facts));
}
