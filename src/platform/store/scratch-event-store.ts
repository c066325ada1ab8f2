import { type LoggedEvent, type SealedEvent, START } from '../../../domain/kernel/log';
import { DiskMap } from './disk-map';
import { EventStore, RevisionConflict } from './event-store';

const STREAMS_IN_MEMORY = 500;

/**
 * Reads through to a real store and keeps its own appends aside. A dry run takes the same
 * path as a real one over it, so later transactions of a file see the earlier ones.
 */
export class ScratchEventStore extends EventStore {
  private readonly appended = new DiskMap<LoggedEvent[]>(STREAMS_IN_MEMORY);

  constructor(private readonly real: EventStore) {
    super();
  }

  append(events: readonly SealedEvent[]): Promise<LoggedEvent[]> {
    const [first] = events;
    const last = first && this.appended.get(first.stream)?.at(-1);
    if (last && first.revision !== last.revision + 1)
      return Promise.reject(new RevisionConflict(first.stream));
    const logged = events.map((event) => ({ ...event, position: START }));
    for (const event of logged)
      this.appended.set(event.stream, [...(this.appended.get(event.stream) ?? []), event]);
    return Promise.resolve(logged);
  }

  async readStream(stream: string, fromRevision = 0, limit?: number): Promise<LoggedEvent[]> {
    const own = this.appended.get(stream) ?? [];
    const forkedAt = own[0]?.revision ?? Infinity;
    const real = await this.real.readStream(stream, fromRevision, limit);
    return [
      ...real.filter(({ revision }) => revision < forkedAt),
      ...own.filter(({ revision }) => revision >= fromRevision),
    ].slice(0, limit);
  }

  readAll(): Promise<LoggedEvent[]> {
    return Promise.reject(new Error('A dry run has no place in the log to read from.'));
  }

  /** Leaves the real store open. */
  close(): Promise<void> {
    this.appended.close();
    return Promise.resolve();
  }
}
