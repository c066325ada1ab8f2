import { setImmediate } from 'node:timers/promises';
import { type LoggedEvent, type Position, START } from '../../../../domain/kernel/log';
import type { EventStore } from '../../store/event-store';
import { readPastDamage } from '../../store/unreadable-event';

const PAGE = 500;

/** Pauses between pages, so that a server answers other requests meanwhile. */
async function* pages(store: EventStore): AsyncGenerator<LoggedEvent[]> {
  for (let after: Position | undefined = START; after;) {
    const page: LoggedEvent[] = await readPastDamage(store, after, PAGE);
    yield page;
    after = page[PAGE - 1]?.position;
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
