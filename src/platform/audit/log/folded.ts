import type { Aggregate, DomainEvent } from '../../../../domain/kernel/event';
import { belongingTo, type LoggedEvent, streamId } from '../../../../domain/kernel/log';
import { DiskMap } from '../../store/disk-map';

/** The state of every aggregate of one kind, at the point that a walk through the log has reached. */
export class Folded<State, Event extends DomainEvent> {
  private readonly states = new DiskMap<State>();
  readonly owns: (event: LoggedEvent) => event is LoggedEvent<Event>;

  constructor(private readonly aggregate: Aggregate<State, Event>) {
    this.owns = belongingTo(aggregate);
  }

  get(id: string): State {
    return this.states.get(id) ?? this.aggregate.initial(id);
  }

  /** Passes over the events of other kinds of stream. */
  take(event: LoggedEvent): void {
    if (!this.owns(event)) return;
    const id = streamId(event);
    this.states.set(id, this.aggregate.evolve(this.get(id), event));
  }

  entries(): Iterable<[id: string, state: State]> {
    return this.states.entries();
  }

  close(): void {
    this.states.close();
  }
}
