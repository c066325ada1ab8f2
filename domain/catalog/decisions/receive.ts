import { readTransaction } from './decide-transaction';
import { SUPPORTED_DICS } from '../registry';
import { catalogItem } from '../model/item';
import { streamName } from '../../kernel/log';
import { readRequest } from './decide-request';
import { requestFamilyOf } from '../request-families';
import { request } from '../intake/request';
import { type RuleInfo, violation } from '../../kernel/rule';
import { e413 } from '../sources';
import { type Control, readHeader, replyTo, stockNumberIn } from '../intake/header';
import { received } from '../intake/input';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact, type JsonObject, same } from '../../kernel/values/objects';
import {
  type Attempt,
  attemptInProcess,
  type SuspenseEntry,
  type SuspenseEvent,
} from '../intake/suspense-entry';

export const dcnTaken: RuleInfo = {
  id: 'suspense.dcn.taken',
  source: e413('I.5.d and II.5.c'),
  code: 'BV',
  field: 'dcn',
  summary: 'A DCN is used again only to repeat a transaction, or to correct a reject.',
};

export interface Arrival {
  readonly transaction: JsonObject;
  readonly header: Control;
  readonly today: CalendarDate;
  readonly earliestRevision: number;
}

/** Where an input's answer is to be had. A repeat has no events. */
export type Reception = { readonly events: SuspenseEvent[] } & (
  | { readonly attempt: Attempt }
  /** The revision of the entry's own KRE, when the DCN was taken. */
  | { readonly refusalAt: number }
);

/** Content is what a transaction says, however it is spelled: `27060` is `2027-03-01`. */
function sameContent(a: JsonObject, b: JsonObject, today: CalendarDate): boolean {
  const content = (input: JsonObject): unknown => {
    const reading = readHeader(input, SUPPORTED_DICS);
    if (!reading.usable) return input;
    const { header } = reading;
    const family = requestFamilyOf(header.dic);
    return family
      ? readRequest(family, input, header, today)
      : readTransaction(input, header, today);
  };
  return same(a, b) || same(content(a), content(b));
}

const decidingStream = ({ dic, dcn, niin }: Control): string =>
  niin && !requestFamilyOf(dic) ? streamName(catalogItem, niin) : streamName(request, dcn);

/** Decides what an input under this DCN is: new, a correction, a repeat or a clash. */
export function receive(entry: SuspenseEntry, arrival: Arrival): Reception {
  const { transaction, header, today, earliestRevision } = arrival;
  const isSame = (earlier: { transaction: JsonObject }): boolean =>
    sameContent(earlier.transaction, transaction, today);
  const awaitsInput = entry.status === 'in-process' && !attemptInProcess(entry);
  const isOpen = entry.status === undefined || entry.status === 'reject' || awaitsInput;

  // A returned transaction may be right by another day, so it is then decided afresh.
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
  if (refused) return { events: [], refusalAt: refused.revision };
  const error = violation(dcnTaken, {
    value: entry.dcn,
    message: `DCN ${entry.dcn} belongs to another transaction, which is ${entry.status ?? ''}. Give this one a new serial number.`,
  });
  return {
    refusalAt: entry.eventCount + 1,
    events: [input, { type: 'KRE', data: { ...replyTo(header, today), errors: [error] } }],
  };
}
