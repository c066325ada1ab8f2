import {
  type EventData,
  type EventStoreDBClient,
  NO_STREAM,
  type RecordedEvent,
  type ResolvedEvent,
  type StreamingRead,
  StreamNotFoundError,
  WrongExpectedVersionError,
} from '@eventstore/db-client';

/** A follower may lag, and a decision or a query must see every write that was acknowledged. */
export const ON_LEADER = { requiresLeader: true };

export async function recordsOf(read: StreamingRead<ResolvedEvent>): Promise<RecordedEvent[]> {
  // The client may report a broken connection again after the loop has left.
  read.on('error', () => undefined);
  const records: RecordedEvent[] = [];
  try {
    for await (const { event } of read) if (event) records.push(event);
  } catch (error) {
    if (!(error instanceof StreamNotFoundError)) throw error;
  }
  return records;
}

/** Says whether the stream took them at this revision, now or in an earlier try. */
export async function appendAt(
  client: EventStoreDBClient,
  stream: string,
  revision: number,
  records: EventData[],
): Promise<boolean> {
  const expectedRevision = revision === 0 ? NO_STREAM : BigInt(revision - 1);
  try {
    await client.appendToStream(stream, records, { ...ON_LEADER, expectedRevision });
    return true;
  } catch (error) {
    if (error instanceof WrongExpectedVersionError) return false;
    throw error;
  }
}
