// A request's decision, made again from what the log recorded with it.
import type { DomainEvent } from '../event';
import { SUPPORTED_DICS } from '../item/families';
import { basisOf, type LoggedEvent } from '../log';
import { readHeader } from '../transaction/header';
import type { InputEvent } from '../transaction/input';
import { bad, ok, type Parsed } from '../values/parsed';
import { decideRequest, readRequest } from './decide';
import { requestFamilyOf } from './families';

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
