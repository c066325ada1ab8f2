// An event as a row of a table, which SQLite and PostgreSQL have alike.
import { type LoggedEvent, toPosition } from '../../../domain/kernel/log';
import { isObject } from '../../../domain/kernel/values/objects';
import { statedHash, UnreadableEvent } from './unreadable-event';

export type Row = readonly [
  position: number,
  stream: string,
  revision: number,
  id: string,
  type: string,
  data: string,
  metadata: string,
];

export const UNKNOWN_STREAM = 'an unknown stream';

/** Text that is no JSON stays as it is. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** @throws UnreadableEvent */
export function eventIn(row: Row, place: string): LoggedEvent {
  const [position, stream, revision, id, type] = row;
  const [data, metadata] = [parsed(row[5]), parsed(row[6])];
  const event = { position: toPosition(position), stream, revision, id, type, data, metadata };
  if (stream && id && type && isObject(data) && statedHash(event) !== undefined)
    return event as LoggedEvent;
  throw new UnreadableEvent(
    `${place} is damaged: event ${revision} of ${stream} is not JSON as flis writes it.`,
    { ...event, stream: stream || UNKNOWN_STREAM } as LoggedEvent,
  );
}
