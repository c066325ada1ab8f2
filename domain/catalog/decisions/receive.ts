import { streamName } from '../../kernel/log';
import type { RuleInfo } from '../../kernel/rule';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact, type JsonObject, same } from '../../kernel/values/objects';
import { toOriginator } from '../families/follow-up/originator';
import { replyTo, stockNumberIn } from '../intake/header';
import { requestStream } from '../intake/request';
import {
  type Attempt,
  attemptInProcess,
  type SuspenseEntry,
  type SuspenseEvent,
} from '../intake/suspense-entry';
import { catalogItem } from '../model/fold';
import type { Header } from '../model/header';
import { KRE } from '../model/outputs/answers';
import { violation } from '../model/violations';
import { requestTypeOf } from '../registry';
import { e413 } from '../sources';
import { readHeader } from './read-header';
import { readRequest, readTransaction } from './read-transaction';
import { received } from './record-input';

export const dcnTaken: RuleInfo = {
  id: 'suspense.dcn.taken',
  source: e413('I.5.d and II.5.c'),
  code: 'BV',
  field: 'dcn',
  summary: 'A DCN is used again only to repeat a transaction, or to correct a reject.',
};

interface Arrival {
  readonly transaction: JsonObject;
  readonly header: Header;
  readonly today: CalendarDate;
  readonly earliestRevision: number;
}

/**
 * What a suspense entry makes of an input: an attempt to decide, or a KRE because the DCN is taken.
 * A repeat has no events, and points to the attempt or the KRE of the first time.
 */
export type Reception = { readonly events: SuspenseEvent[] } & (
  | { readonly attempt: Attempt }
  /** The revision of the entry's own KRE, when the DCN was taken. */
  | { readonly kreRevision: number }
);

/** Content is what a transaction says, however it is spelled: `27060` is `2027-03-01`. */
function sameContent(a: JsonObject, b: JsonObject, today: CalendarDate): boolean {
  const content = (input: JsonObject): unknown => {
    const parsed = readHeader(input);
    if (!parsed.usable) return input;
    const { header } = parsed;
    const type = requestTypeOf(header);
    return type ? readRequest(type, input, header, today) : readTransaction(input, header, today);
  };
  return same(a, b) || same(content(a), content(b));
}

const decidingStream = (header: Header): string =>
  header.niin && !requestTypeOf(header)
    ? streamName(catalogItem, header.niin)
    : streamName(requestStream, header.dcn);

/** Decides what an input under this DCN is: new, a correction, a repeat or a clash. */
export function receive(entry: SuspenseEntry, arrival: Arrival): Reception {
  const { transaction, header, today, earliestRevision } = arrival;
  const isSame = (earlier: { transaction: JsonObject }): boolean =>
    sameContent(earlier.transaction, transaction, today);
  const awaitsInput = entry.status === 'in-process' && !attemptInProcess(entry);
  const isOpen = entry.status === undefined || entry.status === 'reject' || awaitsInput;

  // A reject that is sent again on a later day is decided afresh, since its date may now be in its
  // window.
  const attempt = entry.attempts.findLast(isSame);
  if (attempt && !(awaitsInput || (isOpen && today > attempt.date))) return { events: [], attempt };

  const input = received(transaction, today);
  if (isOpen) {
    const subject = compact({ inputDic: header.dic, nsn: stockNumberIn(header) });
    const data = {
      date: today,
      attempt: entry.attempts.length + 1,
      ...subject,
      decidedIn: decidingStream(header),
      earliestRevision,
    };
    return { events: [input, { type: 'SuspenseOpened', data }], attempt: { ...data, transaction } };
  }

  const refused = entry.refused.find(isSame);
  if (refused) return { events: [], kreRevision: refused.revision };
  const error = violation(dcnTaken, {
    value: entry.dcn,
    message: `DCN ${entry.dcn} belongs to another transaction, which is ${entry.status ?? ''}. Give this one a new serial number.`,
  });
  const kre = KRE.of({ ...replyTo(header, today), errors: [error] });
  return {
    kreRevision: entry.eventCount + 1,
    events: [input, kre, ...toOriginator(kre)],
  };
}
