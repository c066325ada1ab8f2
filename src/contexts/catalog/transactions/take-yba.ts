import { decideYba, factsForYba, readYba } from '../../../../domain/catalog/decisions/decide-yba';
import { received } from '../../../../domain/catalog/decisions/record-input';
import {
  type SuspenseEntry,
  suspenseEntry,
  type SuspenseEvent,
  type SuspenseChange,
} from '../../../../domain/catalog/intake/suspense-entry';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { Provenance } from '../../../../domain/kernel/log';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { compact, type JsonObject } from '../../../../domain/kernel/values/objects';
import type { Draft } from '../../../platform/store/hash-chain';
import type { Streams } from '../../../platform/store/streams';
import { withBasis } from './basis';
import { gatherFacts } from './gather-facts';
import type { TransactionResult } from './result';
import { recordOnce } from './unprocessable-inputs';

/** Takes a YBA. It is local to the suspense file, so it has a listing and no K output. */
export async function takeYba(
  streams: Streams,
  transaction: JsonObject,
  caller: Caller,
  date: CalendarDate,
): Promise<TransactionResult> {
  const yba = readYba(transaction);
  const { dcn } = yba;
  const facts = await gatherFacts(factsForYba(yba), yba.submitter ?? '', streams);
  const provenance: Provenance = {
    date,
    caller: caller.id,
    cause: compact({ kind: 'transaction', dcn }),
  };
  const record = (change: SuspenseChange): Draft<SuspenseEvent>[] => [
    { event: received(transaction, date), provenance },
    { event: change, provenance: withBasis(provenance, facts) },
  ];

  let change = decideYba(yba, undefined, date, facts);
  if (!dcn) {
    await recordOnce(streams, transaction, provenance, record(change));
    return resultOfYba(change);
  }
  const { state } = await streams.update(suspenseEntry, dcn, (loaded) => {
    change = decideYba(yba, loaded.state, date, facts);
    return record(change);
  });
  return resultOfYba(change, state);
}

const LISTING_OF: Partial<Record<SuspenseChange['type'], string>> = {
  SuspenseAdded: 'F-308',
  SuspenseInterrogated: 'F-322',
};

function resultOfYba(change: SuspenseChange, entry?: SuspenseEntry): TransactionResult {
  const rejection = change.type === 'SuspenseControlRejected' ? change.data : undefined;
  return compact<TransactionResult>({
    dcn: entry?.dcn,
    status: rejection ? 'returned' : 'approved',
    outputs: [],
    errors: rejection?.errors ?? [],
    listing: rejection?.listing ?? LISTING_OF[change.type],
    entry:
      entry?.status && compact({ status: entry.status, inputDic: entry.inputDic, nsn: entry.nsn }),
  });
}
