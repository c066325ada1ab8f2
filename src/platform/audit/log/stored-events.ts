import { setImmediate } from 'node:timers/promises';
import { type LoggedEvent, type Position, START } from '../../../../domain/kernel/log';
import type { EventStore } from '../../store/event-store';
import { UnreadableEvent } from '../../store/unreadable-event';

const PAGE = 500;

function unreadableIn(error: unknown): LoggedEvent {
  if (error instanceof UnreadableEvent) return error.remains;
  throw error;
}

/** The events that a failed read had passed, one at a time, and then what remains of the bad one. */
async function upTo(bad: LoggedEvent, store: EventStore, after: Position): Promise<LoggedEvent[]> {
  const events: LoggedEvent[] = [];
  for (let at = after; at < bad.position;) {
    const [event = bad] = await store
      .readAll(at, 1)
      .catch((error: unknown) => [unreadableIn(error)]);
    events.push(event);
    at = event.position;
  }
  return events;
}

/** Pauses between pages, so that a server answers other requests meanwhile. */
async function* pages(store: EventStore): AsyncGenerator<LoggedEvent[]> {
  for (let after: Position | undefined = START; after;) {
    let page: LoggedEvent[];
    try {
      page = await store.readAll(after, PAGE);
      after = page[PAGE - 1]?.position;
    } catch (error) {
      page = await upTo(unreadableIn(error), store, after ?? START);
      after = page.at(-1)?.position;
    }
    yield page;
    await setImmediate();
  }
}

async function endOf(store: EventStore): Promise<Position> {
  if (store.end) return store.end();
  let end = START;
  for await (const page of pages(store)) end = page.at(-1)?.position ?? end;
  return end;
}

/**
 * The log as it stood at one moment after the call, in its stored form. The end is found first, at
 * full speed, so that a slow reader does not chase the writers for ever. No append is cut in two.
 * An event that cannot be read comes as what remains of it, which lacks part of its envelope.
 */
export async function* storedEvents(store: EventStore): AsyncGenerator<LoggedEvent> {
  const end = await endOf(store);
  for await (const page of pages(store)) {
    for (const event of page) {
      if (event.position > end) return;
      yield event;
    }
  }
}
