// What keeps a transaction's answer within one append.
import type { DomainEvent } from '../../kernel/event';
import { type Facts, factSource } from '../../kernel/facts';
import type { RuleInfo, Violation } from '../../kernel/rule';
import { bytesIn, bytesToStore, MOST_DECISION_BYTES, tooMuch } from '../../kernel/size';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact } from '../../kernel/values/objects';
import { quote } from '../../kernel/values/parsed';
import type { Header } from '../model/header';
import { type Answer, errorsOf, isAnswer, KRE } from '../model/outputs/answers';
import type { OutputEvent } from '../model/outputs/output';
import { violation } from '../model/violations';
import { screeningManual, vol6 } from '../sources';
import { asCounted, citedItem, withoutItems } from './cited';
import { replyTo } from './header';
import { ordersIn } from './request';

const MOST_ERRORS = 100;
const MOST_ERROR_BYTES = 1_500;

const moreErrors: RuleInfo = {
  id: 'answer.errors',
  source: vol6('6.2.11.n'),
  code: 'IV',
  summary: `A return lists its first ${MOST_ERRORS} errors, and counts the rest.`,
};

const tooLarge: RuleInfo = {
  id: 'answer.size',
  source: screeningManual('3.200.1'),
  code: 'UV',
  summary: `A transaction whose changes, outputs and facts pass ${MOST_DECISION_BYTES / 1024} KiB is returned.`,
};

export const LIMIT_RULES = [moreErrors, tooLarge];

const cut = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most).replace(/\p{Surrogate}/gu, '')}...` : text;

/** The input is in the log whole, so an error need not repeat a long part of it. */
const abridgeError = (error: Violation): Violation =>
  bytesIn(error) <= MOST_ERROR_BYTES
    ? error
    : compact({
        ...error,
        field: error.field && cut(error.field, 40),
        value: error.value === undefined ? undefined : quote(error.value),
        message: cut(error.message, 300),
      });

export function abridgeErrors(errors: readonly Violation[]): Violation[] {
  const first = errors.slice(0, MOST_ERRORS).map(abridgeError);
  const more = errors.length - first.length;
  const message = `The errors after these, ${more} of them, are not listed. Mend these, and send it again.`;
  return more > 0 ? [...first, violation(moreErrors, message)] : first;
}

/**
 * The size of a decision that was too large to store. It is recorded in place of the other facts,
 * which may be what made it so large, and a replay gives the same return from it.
 */
const decisionSize = factSource<number>('size');
const SIZE_ID = 'decision';

/** The facts as the log keeps them with an answer. */
export function factsToRecord(answer: Answer, facts: Facts): Facts {
  const [error] = errorsOf(answer);
  if (error?.rule !== tooLarge.id) return withoutItems(facts);
  const cited = Object.entries(withoutItems(facts)).filter(([key]) =>
    key.startsWith(citedItem.key('')),
  );
  return { ...Object.fromEntries(cited), [decisionSize.key(SIZE_ID)]: error.value };
}

function returnedAsTooLarge(header: Header, date: CalendarDate, value: number): OutputEvent {
  const message = `This ${header.dic} comes to ${tooMuch(value)}. Nothing has changed. Send less under one DCN, or ask for fewer segments.`;
  const errors = [violation(tooLarge, { value, message })];
  return KRE.of({ ...replyTo(header, date), errors });
}

interface SizeContext {
  readonly header: Header;
  readonly today: CalendarDate;
  readonly facts: Facts;
  /** Whether the DIC's approvals are always small, so that measuring one would waste time. */
  readonly isSmall?: boolean;
}

/**
 * Makes a decision that fits in one append. A long list of errors is abridged, and a decision that
 * is still too large is replaced by a return.
 */
export function withinLimits<Event extends DomainEvent>(
  { header, today, facts, isSmall }: SizeContext,
  decide: () => Event[],
): (Event | OutputEvent)[] {
  const recorded = decisionSize.read(facts, SIZE_ID);
  if (recorded) return [returnedAsTooLarge(header, today, recorded)];
  const uncut = decide();
  if (isSmall && uncut.some(({ type }) => type === 'KNA')) return uncut;
  const events = uncut.map((event) =>
    isAnswer(event) && errorsOf(event).length > 0
      ? { ...event, data: { ...event.data, errors: abridgeErrors(errorsOf(event)) } }
      : event,
  );
  const bytes = Math.max(
    bytesToStore(events) + bytesIn(asCounted(facts)),
    ...ordersIn(events).map((order) => bytesToStore(order.events)),
  );
  return bytes > MOST_DECISION_BYTES ? [returnedAsTooLarge(header, today, bytes)] : events;
}
