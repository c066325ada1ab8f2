import type {
  EventStoreDBClient,
  RecordedEvent,
  ResolvedEvent,
  StreamingRead,
} from '@eventstore/db-client';
import { recordsOf } from './calls';
import type { Connection } from './connection';

/** A read of `$all` includes the event that it starts at, so one of fewer would never get on. */
const SMALLEST = 2;
const LARGEST = 1_000;

export interface Page {
  readonly records: readonly RecordedEvent[];
  /** The server had fewer than it was asked for. */
  readonly isLast: boolean;
}

/** Reads pages of a size that the server can send within the deadline. */
export class Pages {
  private size = LARGEST;

  constructor(
    private readonly connection: Connection,
    private readonly deadlineMs: number,
  ) {}

  /** After a failure the pages are small, and each that comes in good time doubles their size. */
  read(
    most: number,
    start: (client: EventStoreDBClient, maxCount: number) => StreamingRead<ResolvedEvent>,
  ): Promise<Page> {
    let reading: StreamingRead<ResolvedEvent> | undefined;
    return this.connection.call(async (client) => {
      if (reading) {
        this.size = SMALLEST;
        reading.cancel().catch(() => undefined);
      }
      const [maxCount, began] = [Math.min(most, this.size), performance.now()];
      const records = await recordsOf((reading = start(client, maxCount)));
      if (records.length === this.size && performance.now() - began < this.deadlineMs / 4)
        this.size = Math.min(this.size * 2, LARGEST);
      return { records, isLast: records.length < maxCount };
    });
  }
}
