import type { Aggregate, DomainEvent } from '../../../../domain/kernel/event';
import type { LoggedEvent, Provenance } from '../../../../domain/kernel/log';
import type { JsonObject } from '../../../../domain/kernel/values/objects';
import { digest, type Draft } from '../../../platform/store/hash-chain';
import type { Streams } from '../../../platform/store/streams';

/** An input with no usable DCN has no entry to join. Each has a stream of its own, with no state. */
export const unprocessableInput: Aggregate<undefined, DomainEvent> = {
  category: 'unprocessable',
  initial: () => undefined,
  evolve: () => undefined,
};

/** The stream is named for the content, the caller and the day, so a retry adds nothing. */
export async function recordOnce(
  streams: Streams,
  transaction: JsonObject,
  { date, caller }: Provenance,
  drafts: readonly Draft[],
): Promise<{ events: LoggedEvent[]; duplicate: boolean }> {
  const id = digest({ transaction, date, caller }).slice(0, 32);
  const { appended } = await streams.update(unprocessableInput, id, ({ nextRevision }) =>
    nextRevision > 0 ? [] : drafts,
  );
  const duplicate = appended.length === 0;
  return { events: duplicate ? await streams.read(unprocessableInput, id) : appended, duplicate };
}
