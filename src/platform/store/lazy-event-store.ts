import type { LoggedEvent, Position, SealedEvent } from '../../../domain/kernel/log';
import { EventStore, type Excerpt, type Premise } from './event-store';
import { readExcerpt } from './excerpt';

/** Opens a store at its first use. If that fails, the next use tries again. */
export class LazyEventStore extends EventStore {
  /** Is known once a call has been answered. */
  override hasNoGaps?: boolean = undefined;
  private opening?: Promise<EventStore>;

  constructor(private readonly open: () => Promise<EventStore>) {
    super();
  }

  async append(
    events: readonly SealedEvent[],
    premises?: readonly Premise[],
  ): Promise<LoggedEvent[]> {
    return (await this.opened()).append(events, premises);
  }

  async readStream(stream: string, fromRevision?: number, limit?: number): Promise<LoggedEvent[]> {
    return (await this.opened()).readStream(stream, fromRevision, limit);
  }

  async readAll(after: Position, limit: number): Promise<LoggedEvent[]> {
    return (await this.opened()).readAll(after, limit);
  }

  override async readExcerpt(
    after: Position,
    limit: number,
    wanted: readonly string[],
  ): Promise<Excerpt> {
    return readExcerpt(await this.opened(), after, limit, wanted);
  }

  async close(): Promise<void> {
    await (await this.opening?.catch(() => undefined))?.close();
  }

  private opened(): Promise<EventStore> {
    return (this.opening ??= this.open().then(
      (store) => {
        this.hasNoGaps = store.hasNoGaps;
        return store;
      },
      (error: unknown) => {
        this.opening = undefined;
        throw error;
      },
    ));
  }
}
