// A request is a transaction that no one item can decide: it names none, changes several, or only
// asks. It is decided from facts alone, in a stream of its own, and orders the items' changes.
import type { Aggregate, DomainEvent } from '../../kernel/event';
import type { Facts } from '../../kernel/facts';
import type { ItemEvent } from '../model/events';
import type { OutputEvent } from '../model/outputs';
import type { RuleInfo, Violation } from '../../kernel/rule';
import type { FieldReader } from '../../kernel/field-reader';
import type { Control } from './header';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { Niin } from '../../kernel/values/stock-number';

export interface Order {
  readonly niin: Niin;
  readonly events: readonly ItemEvent[];
}

/** Once this is in the log, each order is carried out, whatever crashes. */
export type ChangesOrdered = DomainEvent<
  'ChangesOrdered',
  { readonly date: CalendarDate; readonly orders: readonly Order[] }
>;

export type RequestEvent = ChangesOrdered | OutputEvent;

/** Its id is the DCN. */
export const request: Aggregate<undefined, RequestEvent> = {
  category: 'request',
  initial: () => undefined,
  evolve: () => undefined,
};

export const ordersIn = (events: readonly DomainEvent[]): readonly Order[] =>
  events.find((event): event is ChangesOrdered => event.type === 'ChangesOrdered')?.data.orders ??
  [];

export interface RequestCase<Body> {
  readonly header: Control;
  readonly body: Body;
  readonly errors: readonly Violation[];
  readonly today: CalendarDate;
  readonly facts: Facts;
}

export interface RequestFamily<Body> {
  readonly dics: readonly string[];
  readonly fields: readonly string[];
  readonly rules: readonly RuleInfo[];
  read(reader: FieldReader, header: Control, today: CalendarDate): Body;
  /** The claims, and the items, that it must have to itself from its facts to its last change. */
  claims?(body: Body): string[];
  holds?(body: Body): Niin[];
  /** Asked again with each answer, until it wants nothing new. */
  needs(sofar: RequestCase<Body>): string[];
  /** Returns the events, among which is exactly one answer. */
  decide(transaction: RequestCase<Body>): RequestEvent[];
}
