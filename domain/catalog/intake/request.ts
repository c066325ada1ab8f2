// A request is a transaction that no one item can decide: it names none, changes several, or only
// asks. It is decided from facts alone, in a stream of its own, and orders the items' changes.
import type { Aggregate, DomainEvent } from '../../kernel/event';
import type { Facts } from '../../kernel/facts';
import type { OutputType } from '../../kernel/output';
import type { Violation } from '../../kernel/rule';
import type { Fields } from '../../kernel/shape';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { Niin } from '../../kernel/values/stock-number';
import type { ItemEvent } from '../model/events';
import type { Header } from '../model/header';
import type { OutputEvent } from '../model/outputs/output';
import type { Described, Family, Parts } from './family';

export interface Order {
  readonly niin: Niin;
  readonly events: readonly ItemEvent[];
}

/**
 * What each item is to record. Once this event is stored, every order is applied, even after a
 * crash.
 */
type ChangesOrdered = DomainEvent<
  'ChangesOrdered',
  { readonly date: CalendarDate; readonly orders: readonly Order[] }
>;

export type RequestEvent = ChangesOrdered | OutputEvent;

/** The stream in which a request is decided. Its id is the DCN, and it needs no state. */
export const requestStream: Aggregate<undefined, RequestEvent> = {
  category: 'request',
  initial: () => undefined,
  evolve: () => undefined,
};

export const ordersIn = (events: readonly DomainEvent[]): readonly Order[] =>
  events.find((event): event is ChangesOrdered => event.type === 'ChangesOrdered')?.data.orders ??
  [];

export interface RequestCase<Body> {
  readonly header: Header;
  readonly body: Body;
  readonly errors: readonly Violation[];
  readonly today: CalendarDate;
  readonly facts: Facts;
}

/** A family whose transactions are requests. */
export interface RequestFamily<Body = unknown> extends Omit<Family<Body>, 'decide'> {
  /**
   * The keys of the facts that deciding needs. One fact can lead to another, as a cancelled item
   * does to its replacement, so this is called again with the facts so far until it names nothing
   * new.
   */
  needs(sofar: RequestCase<Body>): string[];
  /** Returns the events, among which is exactly one answer. */
  decide(transaction: RequestCase<Body>): RequestEvent[];
}

/** As `family`, for requests. */
export const requestFamily = <
  Body,
  Bodies extends Record<string, Fields>,
  const Outputs extends readonly OutputType[],
>(
  parts: Parts<Body, Bodies, Outputs> & Pick<RequestFamily<Body>, 'rules' | 'needs' | 'decide'>,
): RequestFamily & Described<Bodies, Outputs> => parts;
