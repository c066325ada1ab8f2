import type { InputEvent } from '../../kernel/input';
import type { EventOf } from '../../kernel/output';
import type { Violation } from '../../kernel/rule';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact, type JsonObject } from '../../kernel/values/objects';
import { formatStockNumber } from '../../kernel/values/stock-number';
import { toOriginator } from '../families/follow-up/originator';
import { claimedDic, claimedSubmitter } from '../intake/header';
import { abridgeErrors } from '../intake/limits';
import type { ItemHeader } from '../model/header';
import { KRU } from '../model/outputs/answers';
import type { OutputEvent } from '../model/outputs/output';
import { isKnownDic } from '../registry';

/** The event type of an input whose DIC we do not know. A sender's text never names an event type. */
const UNKNOWN = 'UnknownInput';

export function received(transaction: JsonObject, date: CalendarDate): InputEvent {
  const dic = claimedDic(transaction) ?? UNKNOWN;
  const type = (isKnownDic(dic) ? dic : UNKNOWN) as InputEvent['type'];
  return { type, data: { date, transaction } };
}

/**
 * An unusable input and its KRU (vol. 6, 6.2.11.n). If the DCN names no submitter, the KRU goes to
 * `sender`, the caller's own activity.
 */
export function unprocessable(
  transaction: JsonObject,
  {
    header,
    errors,
  }: { readonly header: Partial<ItemHeader>; readonly errors: readonly Violation[] },
  date: CalendarDate,
  sender?: string,
): [InputEvent, EventOf<typeof KRU>, ...OutputEvent[]] {
  const submitter = claimedSubmitter(transaction) ?? sender;
  const data = compact({
    to: submitter ? [submitter] : [],
    nsn: header.niin && formatStockNumber({ fsc: header.fsc, niin: header.niin }),
    date,
    inputDic: /^[A-Z0-9]{3}$/.exec(claimedDic(transaction) ?? '')?.[0],
    dcns: header.dcn ? [header.dcn] : [],
    errors: abridgeErrors(errors),
  });
  const kru = KRU.of(data);
  return [received(transaction, date), kru, ...toOriginator(kru)];
}
