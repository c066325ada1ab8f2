/** Something that happened, as a decider returns it. The store adds identity, cause and hash. */
export interface DomainEvent<Type extends string = string, Data = unknown> {
  readonly type: Type;
  readonly data: Data;
}

/** How a stream is written while a jump of the system clock is held. By default it is not. */
export interface Timing<Event extends DomainEvent> {
  /** None of its decisions depends on the date, so it is written during any hold. */
  readonly isUndated?: true;
  /** Such an event is recorded under the system's time, which shows every instance how late it is. */
  readonly confirmsClock?: (event: Event) => boolean;
}

/** How the events of one kind of stream fold into state. */
export interface Aggregate<State, Event extends DomainEvent> extends Timing<Event> {
  /** Streams are named `<category>-<id>`. */
  readonly category: string;
  readonly initial: (id: string) => State;
  readonly evolve: (state: State, event: Event) => State;
  /** With a version, the states of long streams are saved as snapshots. Raise it when `evolve` changes. */
  readonly snapshotVersion?: number;
  /** One state may take many megabytes. A few such are kept in memory, apart from all others. */
  readonly isLarge?: true;
}
