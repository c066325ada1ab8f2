// The service's decisions, made again from what the log recorded with them.
import type { DomainEvent } from '../../kernel/event';
import type { InputEvent } from '../../kernel/input';
import { basisOf, type LoggedEvent } from '../../kernel/log';
import { later } from '../../kernel/values/calendar-date';
import { isObject } from '../../kernel/values/objects';
import { bad, ok, type Parsed } from '../../kernel/values/parsed';
import { decide } from '../decisions/decide-transaction';
import { decideYba, readYba } from '../decisions/decide-yba';
import { readHeader } from '../decisions/read-header';
import { readTransaction } from '../decisions/read-transaction';
import { receive } from '../decisions/receive';
import { unprocessable } from '../decisions/record-input';
import { claimedDic } from '../intake/header';
import type { SuspenseEntry } from '../intake/suspense-entry';
import type { ItemEvent } from '../model/events';
import type { Item } from '../model/item';
import { isOutput } from '../model/outputs/output';
import { settle } from '../timeline/settle';

export type Input = InputEvent['data'];

const NO_BASIS = bad('No facts were recorded with the decision.');

/**
 * Makes again the events that follow an input in its own stream: a YBA's effect, a KRU, the return
 * for a DCN that is taken, or the opening of an attempt.
 */
export function receiveAgain(
  { transaction, date }: Input,
  entry: SuspenseEntry | undefined,
  recorded: readonly LoggedEvent[],
): Parsed<DomainEvent[]> {
  if (claimedDic(transaction) === 'YBA') {
    const facts = basisOf(recorded)?.facts;
    return facts ? ok([decideYba(readYba(transaction), entry, date, facts)]) : NO_BASIS;
  }
  const [first] = recorded;
  const parsed = readHeader(transaction);
  if (!parsed.usable) {
    // Where the DCN names nobody, the token's activity is on record only as the KRU's address.
    const sender = first && isOutput(first) ? first.data.to[0] : undefined;
    return ok(unprocessable(transaction, parsed, date, sender).slice(1));
  }
  if (!entry) return bad('It was unprocessable. Its header now passes, but no item ever saw it.');
  const earliestRevision = isObject(first?.data) ? Number(first.data.earliestRevision ?? 0) : 0;
  const arrival = { transaction, header: parsed.header, today: date, earliestRevision };
  return ok(receive(entry, arrival).events.slice(1));
}

/** What the item makes of an attempt, with any work that today's rules would have done first. */
export function decideAgain(
  { transaction, date }: Input,
  item: Item,
  recorded: readonly LoggedEvent[],
): Parsed<DomainEvent[]> {
  const parsed = readHeader(transaction);
  if (!parsed.usable || parsed.header.niin !== item.niin)
    return bad(`Its header does not name item ${item.niin}.`);
  const facts = basisOf(recorded)?.facts;
  if (!facts) return NO_BASIS;
  const read = readTransaction(transaction, parsed.header, date);
  const { overdue, events } = decide(read, item, date, facts);
  return ok([...overdue, ...events]);
}

/** Does a run of due work again, up to the latest date among its recorded events. */
export const settleAgain = (
  item: Item,
  [first, ...rest]: readonly [ItemEvent, ...ItemEvent[]],
): DomainEvent[] =>
  settle(
    item,
    rest.reduce((last, { data }) => later(last, data.date), first.data.date),
  );
