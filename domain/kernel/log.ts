// The stored form of an event.
// docs/reference/events.md describes it; a change here is a change of format.
import { choice, date, element, type Element, text, whole } from './element';
import type { Aggregate, DomainEvent } from './event';
import type { Facts } from './facts';
import {
  described,
  type Fields,
  group,
  type Group,
  list,
  type Mandatory,
  required,
  type ValueOf,
  variants,
} from './shape';
import type { CalendarDate } from './values/calendar-date';
import { parseDcn } from './values/dcn';
import type { Branded } from './values/parsed';

/** A place in the log. It is text of fixed width, so it sorts as it is and JSON loses no digit. */
export type Position = Branded<'Position'>;

export const toPosition = (offset: bigint | number): Position =>
  String(offset).padStart(20, '0') as Position;

/** Before the first event. */
export const START = toPosition(0);

const causeOf = <const Kind extends string, Of extends Fields>(
  kind: Kind,
  description: string,
  fields: Of,
): Group<{ kind: Mandatory<Element<Kind>> } & Of> =>
  group({ kind: required(choice('kind of cause', [kind])), ...fields }, { description });

/** Why an event was written. */
export const CAUSE = variants(
  causeOf('transaction', 'An input arrived.', {
    dcn: element('document control number', 'KZKZ27005OKE0001', parseDcn, {
      description: 'It is absent when the input had no usable one.',
    }),
    attempt: described(whole('attempt', 1), 'It is absent when the input opened no attempt.'),
  }),
  causeOf('cycle', 'Work fell due.', {}),
  causeOf('import', 'An extract was imported.', {
    files: required(list(text('file', 'V_MOE_RULE.CSV'))),
    asOf: date("extract's date", '2027-01-01'),
  }),
  causeOf('delivery', 'A subscription noted an acknowledgement, a lease or a failed send.', {}),
  causeOf('operator', 'An operator gave a command.', {}),
);

export type Cause = ValueOf<typeof CAUSE>;

/** What a replay needs, besides the stream and the input, to reach the same decision. */
export interface Basis {
  readonly ruleSet: number;
  readonly facts: Facts;
}

/** What the writer knows about an event. */
export interface Provenance {
  /** The store's processing date when the event was written. */
  readonly date: CalendarDate;
  readonly caller: string;
  readonly cause: Cause;
  /** On the event that answers an input, or else on the first event of an item's change. */
  readonly basis?: Basis;
}

/** Of work that fell due, whether the daily cycle or another writer came to it first. */
export const byTheCycle = (date: CalendarDate): Provenance => ({
  date,
  caller: 'cycle',
  cause: { kind: 'cycle' },
});

export interface Metadata extends Provenance {
  /** The version of the event's shape. */
  readonly version: number;
  /** The instant of writing, in UTC. */
  readonly recordedAt: string;
  /** Random, on an output that begins an append, so that no two writes have the same hash. */
  readonly nonce?: string;
  /** SHA-256 over this event and the hash of the one before it in its stream. */
  readonly hash: string;
}

/** Raise it when an older flis would misread a new event, and add the step in audit/upcast.ts. */
export const EVENT_VERSION = 2;

/** An event with its identity and hash, ready for a store. */
export type SealedEvent<Event extends DomainEvent = DomainEvent> = Event & {
  readonly id: string;
  readonly stream: string;
  /** Counts from 0 within the stream. */
  readonly revision: number;
  readonly metadata: Metadata;
};

export type LoggedEvent<Event extends DomainEvent = DomainEvent> = SealedEvent<Event> & {
  readonly position: Position;
};

/** What a decision recorded with its answer. */
export const basisOf = (events: readonly LoggedEvent[]): Basis | undefined =>
  events.find(({ metadata }) => metadata.basis)?.metadata.basis;

/** The version of the rules that made a decision. One that records none is of the first. */
export const ruleSetOf = (events: readonly LoggedEvent[]): number => basisOf(events)?.ruleSet ?? 1;

export const streamName = ({ category }: { readonly category: string }, id: string): string =>
  `${category}-${id}`;

export const categoryOf = ({ stream }: { readonly stream: string }): string =>
  stream.slice(0, Math.max(0, stream.indexOf('-')));

export const streamId = ({ stream }: { readonly stream: string }): string =>
  stream.slice(stream.indexOf('-') + 1);

/** Makes a test for the events of one kind of stream. Their place in the log vouches for their type. */
export function belongingTo<State, Event extends DomainEvent>(
  aggregate: Aggregate<State, Event>,
): (event: LoggedEvent) => event is LoggedEvent<Event> {
  const prefix = streamName(aggregate, '');
  return (event): event is LoggedEvent<Event> => event.stream.startsWith(prefix);
}

export const eventsOf = <State, Event extends DomainEvent>(
  aggregate: Aggregate<State, Event>,
  events: readonly LoggedEvent[],
): LoggedEvent<Event>[] => events.filter(belongingTo(aggregate));
