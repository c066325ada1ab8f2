// How an event of the log is kept in EventStoreDB. docs/guides/use-eventstoredb.md describes it.
import type { EventData, RecordedEvent } from '@eventstore/db-client';
import {
  type LoggedEvent,
  type Metadata,
  type SealedEvent,
  toPosition,
} from '../../../../domain/kernel/log';
import { FlisError } from '../../errors';
import { hostsOf } from '../connection-strings';
import { UnreadableEvent } from '../unreadable-event';
import type { EsdbTarget } from './connection-string';
import { damaged } from './failures';

/** What servers before 22.6 give as the position of an event that is read from its stream. */
const NO_POSITION = 2n ** 64n - 1n;

/** A dot, because the server's category projection cuts a name at its first hyphen. */
export const nameIn = ({ namespace }: EsdbTarget, stream: string): string =>
  `${namespace}.${stream}`;

export const originOf = (target: EsdbTarget): string => nameIn(target, 'origin');

/** `$all` also holds system events, and the streams of other applications. */
export const isOurs = (target: EsdbTarget, { streamId, type }: RecordedEvent): boolean =>
  streamId.startsWith(nameIn(target, '')) && streamId !== originOf(target) && !type.startsWith('$');

export const toRecord = ({ id, type, data, metadata }: SealedEvent): EventData =>
  ({ id, type, contentType: 'application/json', data, metadata: { ...metadata } }) as EventData;

const isMetadata = (value: unknown): value is Metadata =>
  typeof value === 'object' && value !== null && 'hash' in value;

export function toEvent(target: EsdbTarget, record: RecordedEvent): LoggedEvent {
  const { streamId, revision, id, type, position, isJson } = record;
  const { data, metadata }: { data: unknown; metadata: unknown } = record;
  if (!position || position.commit === NO_POSITION) {
    throw new FlisError(
      'unavailable',
      `EventStoreDB at ${hostsOf(target)} gives no position with a stream's events. flis needs version 22.10 or later.`,
    );
  }
  const event = {
    position: toPosition(position.commit),
    stream: streamId.slice(nameIn(target, '').length),
    revision: Number(revision),
    id,
    type,
    data,
    metadata,
  };
  // The client hands back malformed JSON as a string.
  if (isJson && typeof data === 'object' && isMetadata(metadata)) return { ...event, metadata };
  const { message } = damaged(
    target,
    `event ${revision} of ${streamId} is not the JSON that flis writes`,
  );
  throw new UnreadableEvent(message, {
    ...event,
    data: isJson ? data : String(data),
  } as LoggedEvent);
}
