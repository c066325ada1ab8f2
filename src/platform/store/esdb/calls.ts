import {
  BACKWARDS,
  END,
  type EventData,
  type EventStoreDBClient,
  NO_STREAM,
  type RecordedEvent,
  type ResolvedEvent,
  type StreamingRead,
  StreamNotFoundError,
  WrongExpectedVersionError,
} from '@eventstore/db-client';
import { isObject } from '../../../../domain/kernel/values/objects';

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

export async function recordAt(
  client: EventStoreDBClient,
  stream: string,
  revision: number,
): Promise<RecordedEvent | undefined> {
  const options = { ...ON_LEADER, fromRevision: BigInt(revision), maxCount: 1 };
  const [record] = await recordsOf(client.readStream(stream, options));
  return record?.revision === BigInt(revision) ? record : undefined;
}

/**
 * A soft-deleted stream reads as missing, and takes an append for a new one. Only the `$tb` in its
 * metadata, which hides the events before a revision, tells the two apart.
 */
export async function hidesEvents(client: EventStoreDBClient, stream: string): Promise<boolean> {
  const options = { ...ON_LEADER, direction: BACKWARDS, fromRevision: END, maxCount: 1 } as const;
  const [latest] = await recordsOf(client.readStream(`$$${stream}`, options));
  const metadata: unknown = latest?.data;
  return isObject(metadata) && Number(metadata.$tb) > 0;
}

/**
 * `accepted` may have been in an earlier try. `taken` means that the stream has other events at this
 * revision, and `refused` that it does not end where the append was meant to begin.
 */
export type Verdict = 'accepted' | 'taken' | 'refused';

export async function appendAt(
  client: EventStoreDBClient,
  stream: string,
  revision: number,
  records: EventData[],
): Promise<Verdict> {
  const expectedRevision = revision === 0 ? NO_STREAM : BigInt(revision - 1);
  try {
    await client.appendToStream(stream, records, { ...ON_LEADER, expectedRevision });
    return 'accepted';
  } catch (error) {
    if (!(error instanceof WrongExpectedVersionError)) throw error;
    return Number(error.actualVersion) >= revision ? 'taken' : 'refused';
  }
}
