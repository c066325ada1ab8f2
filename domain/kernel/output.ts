import { CURSOR, cursorOf } from './cursor';
import { text } from './element';
import type { DomainEvent } from './event';
import type { LoggedEvent } from './log';
import { described, type Fields, required, type ValuesOf } from './shape';
import type { CalendarDate } from './values/calendar-date';

/** What delivery needs of every output. */
export interface Addressed {
  readonly to: readonly string[];
  readonly date: CalendarDate;
  /** The item that it is about, by which subscribers can filter. */
  readonly nsn?: string;
}

/** An output is an event that is addressed to somebody. No other event has a list named `to`. */
export const isAddressed = <Event extends DomainEvent>(
  event: Event,
): event is Event & DomainEvent<string, Addressed> =>
  Array.isArray((event.data as Partial<Addressed>).to);

/** One kind of output, described once. */
export interface OutputType<Dic extends string = string, Data = Addressed> {
  readonly dic: Dic;
  readonly title: string;
  /** The fields that every output of its context has. */
  readonly header: Fields;
  /** The fields after the header. A few outputs have several sets of them, of which each event has one. */
  readonly bodies: readonly Fields[];
  of(data: Data): DomainEvent<Dic, Data>;
  is<Event extends DomainEvent>(event: Event | undefined): event is Event & DomainEvent<Dic, Data>;
}

/** The event of an output type. For a union of types, it is the union of their events. */
export type EventOf<Type> = Type extends { of(data: never): infer Event } ? Event : never;

/** Makes the function with which a context describes its outputs. */
export const outputsWith =
  <Header extends Fields>(header: Header) =>
  <const Dic extends string, const Bodies extends readonly [Fields, ...Fields[]]>(
    dic: Dic,
    title: string,
    ...bodies: Bodies
  ): OutputType<Dic, ValuesOf<Header> & ValuesOf<Bodies[number]>> => ({
    dic,
    title,
    header,
    bodies,
    of: (data) => ({ type: dic, data }),
    is: (event): event is never => event?.type === dic,
  });

/** What an output gains by being stored. */
export const OUTPUT_PLACE = {
  id: required(
    text('id', '0c0f7a52-7c53-4a53-9d0b-0f2f4f1d9a10', {
      description: 'It is a UUID, and never changes. Use it to spot a repeat.',
    }),
  ),
  cursor: required(described(CURSOR, 'Its place in this store. Later outputs sort after it.')),
};

/** An output as subscribers read it. */
export type Published<Event> =
  Event extends DomainEvent<infer Dic, infer Data>
    ? ValuesOf<typeof OUTPUT_PLACE> & { readonly dic: Dic } & Data
    : never;

/** The title under which a host publishes the outputs of all its contexts. */
export const ANY_OUTPUT = 'Output';

/** An output of any context. */
export type PublishedOutput = Published<DomainEvent<string, Addressed>>;

export const toPublished = (
  event: LoggedEvent<DomainEvent<string, Addressed>>,
): PublishedOutput => ({ id: event.id, cursor: cursorOf(event), dic: event.type, ...event.data });

/** The fixed-position forms in which an output can be read, besides JSON. */
export const RECORD_FORMATS = ['cards', 'wire'] as const;
export type RecordFormat = (typeof RECORD_FORMATS)[number];
