// A row that was deleted from the log leaves a gap. Whoever read across it would be wrong in silence.
import { type LoggedEvent, type Position, toPosition } from '../../../domain/kernel/log';
import type { EventStore, Excerpt } from './event-store';
import { UNKNOWN_STREAM } from './rows';
import { UnreadableEvent } from './unreadable-event';

const missing = (what: string, place: Partial<LoggedEvent>): UnreadableEvent =>
  new UnreadableEvent(`The log is damaged: ${what}. Restore a backup.`, place as LoggedEvent);

/** @throws UnreadableEvent unless these events of a stream follow each other from that revision. */
export function requireUnbroken(events: readonly LoggedEvent[], fromRevision: number): void {
  const gap = events.findIndex(({ revision }, index) => revision !== fromRevision + index);
  const next = events[gap];
  if (!next) return;
  const [{ stream, position }, revision] = [next, fromRevision + gap];
  throw missing(`event ${revision} of ${stream} is missing`, { position, stream, revision });
}

/** @throws UnreadableEvent if the store's positions show that a page of the log lacks events. */
export function requireWholePage(
  store: EventStore,
  after: Position,
  { last, length }: Pick<Excerpt, 'last' | 'length'>,
): void {
  if (!store.hasNoGaps || !last) return;
  const [first, end] = [Number(after) + 1, Number(last.position)];
  const lacking = end - first + 1 - length;
  if (lacking === 0) return;
  const place = { position: toPosition(first), stream: UNKNOWN_STREAM, revision: 0 };
  throw missing(`it lacks ${lacking} of its events from position ${first} to ${end}`, place);
}
