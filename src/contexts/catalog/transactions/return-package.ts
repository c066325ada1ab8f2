import { readHeader } from '../../../../domain/catalog/decisions/read-header';
import { unprocessable } from '../../../../domain/catalog/decisions/record-input';
import { claimedDic } from '../../../../domain/catalog/intake/header';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { DomainEvent } from '../../../../domain/kernel/event';
import type { Provenance } from '../../../../domain/kernel/log';
import type { Violation } from '../../../../domain/kernel/rule';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { compact, type JsonObject } from '../../../../domain/kernel/values/objects';
import type { Streams } from '../../../platform/store/streams';
import { packageErrorIn } from '../cards/read-package';
import { withBasisOnAnswer } from './basis';
import { resultOf, type TransactionResult } from './result';
import { recordOnce } from './unprocessable-inputs';

type Answered = ReturnType<typeof unprocessable>;

function answer(
  transaction: JsonObject,
  error: Violation,
  date: CalendarDate,
  sender?: string,
): Answered {
  const parsed = readHeader(transaction);
  const others = parsed.usable || claimedDic(transaction) === 'YBA' ? [] : parsed.errors;
  return unprocessable(
    transaction,
    { header: parsed.header, errors: [...others, error] },
    date,
    sender,
  );
}

/** For a replay: the KRU of a recorded input, if that is a package which is still unusable. */
export function returnPackageAgain(
  transaction: JsonObject,
  date: CalendarDate,
  sender?: string,
): DomainEvent[] | undefined {
  const error =
    typeof transaction.package === 'string' ? packageErrorIn(transaction.package) : undefined;
  return error && answer(transaction, error, date, sender).slice(1);
}

/** Records an unusable package and its KRU. No suspense entry opens, so its DCN stays free. */
export async function returnPackage(
  streams: Streams,
  transaction: JsonObject,
  error: Violation,
  caller: Caller,
  date: CalendarDate,
): Promise<TransactionResult> {
  const answered = answer(transaction, error, date, caller.activities[0]);
  const [, kru] = answered;
  const cause = compact({ kind: 'transaction' as const, dcn: kru.data.dcns[0] });
  const provenance: Provenance = { date, caller: caller.id, cause };
  const { events, duplicate } = await recordOnce(
    streams,
    transaction,
    provenance,
    withBasisOnAnswer(answered, provenance),
  );
  return resultOf(events, caller, duplicate);
}
