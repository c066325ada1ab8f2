// Whether an activity may be told the answer that another one got.
import { caseOf } from '../../../../domain/catalog/decisions/decide-request';
import { factsNeeded } from '../../../../domain/catalog/decisions/decide-transaction';
import { readHeader } from '../../../../domain/catalog/decisions/read-header';
import {
  readRequest,
  readTransaction,
} from '../../../../domain/catalog/decisions/read-transaction';
import { identifiedItems } from '../../../../domain/catalog/families/references/bearers';
import { niinsCitedIn } from '../../../../domain/catalog/intake/cited';
import { requestStream } from '../../../../domain/catalog/intake/request';
import type { Attempt } from '../../../../domain/catalog/intake/suspense-entry';
import { isOpenTo, isWithheld } from '../../../../domain/catalog/model/classified';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import type { Header } from '../../../../domain/catalog/model/header';
import { requestTypeOf } from '../../../../domain/catalog/registry';
import type { Facts } from '../../../../domain/kernel/facts';
import { basisOf, type LoggedEvent, streamName } from '../../../../domain/kernel/log';
import { sortedSet } from '../../../../domain/kernel/values/objects';
import { niinOf } from '../../../../domain/kernel/values/stock-number';
import type { Streams } from '../../../platform/store/streams';

const IDENTIFIED = identifiedItems.key('');

async function recordedFacts(
  { nsn, decidedIn, verdict }: Attempt,
  { dcn }: Header,
  streams: Streams,
): Promise<Facts> {
  if (!verdict) return {};
  const range = [verdict.firstRevision, verdict.lastRevision - verdict.firstRevision + 1] as const;
  const decision: LoggedEvent[] = await (nsn && decidedIn !== streamName(requestStream, dcn)
    ? streams.read(catalogItem, niinOf(nsn), ...range)
    : streams.read(requestStream, dcn, ...range));
  return basisOf(decision)?.facts ?? {};
}

/** The reference numbers that were checked for duplicates, whether or not any was found. */
async function numbersChecked(
  { transaction, date }: Attempt,
  header: Header,
  streams: Streams,
): Promise<string[]> {
  const request = requestTypeOf(header);
  let keys: readonly string[] = [];
  if (request)
    keys = request.family.needs(caseOf(readRequest(request, transaction, header, date), date, {}));
  else if (header.niin) {
    const { state } = await streams.load(catalogItem, header.niin);
    keys = factsNeeded(readTransaction(transaction, header, date), state);
  }
  return keys.filter((key) => key.startsWith(IDENTIFIED));
}

const identifiedIn = (
  facts: Facts,
  keys: readonly string[],
): NonNullable<ReturnType<typeof identifiedItems.read>> =>
  keys.flatMap((key) => identifiedItems.read(facts, key.slice(IDENTIFIED.length)) ?? []);

/**
 * An answer rests on its own item, on those that it cited, and on those that bear its reference
 * numbers. A bearer counts even if the answer does not name it, because an approval would show that
 * the number does not identify it. `gather` finds facts as the activity may know them.
 */
export async function isAnswerOpenTo(
  activity: string,
  attempt: Attempt,
  streams: Streams,
  gather: (keys: readonly string[]) => Promise<Facts>,
): Promise<boolean> {
  const parsed = readHeader(attempt.transaction);
  if (!parsed.usable) return false;
  const facts = await recordedFacts(attempt, parsed.header, streams);
  const numbers = await numbersChecked(attempt, parsed.header, streams);
  if (identifiedIn(await gather(numbers), numbers).some(isWithheld)) return false;
  const named = identifiedIn(facts, numbers).map((each) =>
    isWithheld(each) ? undefined : each.nsn,
  );
  const niins = [attempt.verdict?.nsn ?? attempt.nsn, ...named].map((nsn) =>
    nsn ? niinOf(nsn) : undefined,
  );
  for (const niin of sortedSet([...niins, ...niinsCitedIn(facts)]))
    if (!isOpenTo((await streams.load(catalogItem, niin)).state, activity)) return false;
  return true;
}
