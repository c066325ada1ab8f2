import { categoryOf, type LoggedEvent, type Position } from '../../../domain/kernel/log';
import type { EventStore, Excerpt } from './event-store';

export function excerptOf(page: readonly LoggedEvent[], wanted: readonly string[]): Excerpt {
  return {
    events: page.filter((event) => wanted.includes(categoryOf(event))),
    length: page.length,
    categories: [...new Set(page.map(categoryOf))],
    last: page.at(-1),
  };
}

/** A store that cannot pass over events gives them all, and the unwanted ones are dropped here. */
export const readExcerpt = async (
  store: EventStore,
  after: Position,
  limit: number,
  wanted: readonly string[],
): Promise<Excerpt> =>
  store.readExcerpt?.(after, limit, wanted) ?? excerptOf(await store.readAll(after, limit), wanted);
