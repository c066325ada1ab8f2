import type { LoggedEvent, Position } from '../../../domain/kernel/log';
import { isObject } from '../../../domain/kernel/values/objects';
import { Damaged, FlisError } from '../errors';
import type { EventStore } from './event-store';

/**
 * A read met an event that it cannot give. A store never passes over one, but it says where the
 * event is, so that an audit or an export can name it and read on from there.
 */
export class UnreadableEvent extends Damaged {
  /** Only the place of `remains` can be relied on. Its other members may be text, or absent. */
  constructor(
    message: string,
    readonly remains: LoggedEvent,
  ) {
    super('unavailable', message);
  }
}

/** Lets a file go on past the records that meet damage, and fails once the others are answered. */
export class Casualties {
  private first?: UnreadableEvent;
  private records = 0;

  /** Any other failure is thrown. */
  add(error: unknown, records = 1): void {
    if (!(error instanceof UnreadableEvent)) throw error;
    this.first ??= error;
    this.records += records;
  }

  failIfAny(): void {
    if (!this.first) return;
    throw new FlisError(
      'unavailable',
      `${this.first.message} Records that met damage, and have no result: ${this.records}. Send the file again once the store is restored.`,
    );
  }
}

function remainsIn(error: unknown): LoggedEvent[] {
  if (error instanceof UnreadableEvent) return [error.remains];
  throw error;
}

/** The hash in an event's metadata, if that much of it can be read. */
export const statedHash = ({ metadata }: { metadata: unknown }): string | undefined =>
  isObject(metadata) && typeof metadata.hash === 'string' ? metadata.hash : undefined;

/** Like `readAll`, with what remains of each unreadable event in its place. Decide nothing by it. */
export async function readPastDamage(
  store: EventStore,
  after: Position,
  limit: number,
): Promise<LoggedEvent[]> {
  try {
    return await store.readAll(after, limit);
  } catch (error) {
    if (!(error instanceof UnreadableEvent)) throw error;
  }
  const events: LoggedEvent[] = [];
  while (events.length < limit) {
    const [next] = await store.readAll(events.at(-1)?.position ?? after, 1).catch(remainsIn);
    if (!next) break;
    events.push(next);
  }
  return events;
}

/** For a reader that needs only an event's position and hash, which may outlast its data. */
export async function readForHash(
  store: EventStore,
  stream: string,
  revision: number,
): Promise<LoggedEvent | undefined> {
  try {
    return (await store.readStream(stream, revision, 1))[0];
  } catch (error) {
    if (error instanceof UnreadableEvent && statedHash(error.remains)) return error.remains;
    throw error;
  }
}
