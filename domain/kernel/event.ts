/** Something that happened, as a decider returns it. The store adds identity, cause and hash. */
export interface DomainEvent<Type extends string = string, Data = unknown> {
  readonly type: Type;
  readonly data: Data;
}

/** How the events of one kind of stream fold into state. */
export interface Aggregate<State, Event extends DomainEvent> {
  /** Streams are named `<category>-<id>`. */
  readonly category: string;
  readonly initial: (id: string) => State;
  readonly evolve: (state: State, event: Event) => State;
  /** With a version, the states of long streams are saved as snapshots. Raise it when `evolve` changes. */
  readonly snapshotVersion?: number;
}
