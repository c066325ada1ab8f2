import { hash, randomUUID } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import type { DomainEvent } from '../../../domain/kernel/event';
import {
  EVENT_VERSION,
  type Metadata,
  type Provenance,
  type SealedEvent,
} from '../../../domain/kernel/log';
import { isAddressed } from '../../../domain/kernel/output';
import type { Premise } from './event-store';
import { afterSending, NOTHING_SENT, outputId, type Sent } from './output-ids';

/** An event that has been decided, and why. */
export interface Draft<Event extends DomainEvent = DomainEvent> {
  readonly event: Event;
  readonly provenance: Provenance;
  /** Events of other streams that it names. If a restore takes one away, it is decided again. */
  readonly premises?: readonly Premise[];
}

export const drafts = <Event extends DomainEvent>(
  events: readonly Event[],
  provenance: Provenance,
): Draft<Event>[] => events.map((event) => ({ event, provenance }));

/** Where a stream ends. */
export interface Head {
  readonly nextRevision: number;
  /** The last event's hash; empty for a new stream. */
  readonly hash: string;
}

/** SHA-256 of a value's canonical JSON: sorted keys and no spaces. */
export const digest = (value: unknown): string => hash('sha256', stringify(value) ?? '');

type Hashed = Omit<SealedEvent, 'metadata'> & { readonly metadata: Omit<Metadata, 'hash'> };

/** The position is left out, so that a hash survives a move to another store. */
export const hashOf = (
  { stream, revision, id, type, data, metadata }: Hashed,
  previous: string,
): string =>
  digest({
    previous,
    stream,
    revision,
    id,
    type,
    data,
    metadata: { ...metadata, hash: undefined },
  });

export function seal(
  stream: string,
  head: Head & { readonly sent?: Sent },
  decided: readonly Draft[],
  now: Date,
): SealedEvent[] {
  const recordedAt = now.toISOString();
  let { hash: previous, sent = NOTHING_SENT } = head;
  return decided.map(({ event: decision, provenance }, index) => {
    const { type, data } = decision;
    const isOutput = isAddressed(decision);
    const nonce = isOutput && index === 0 && { nonce: randomUUID() };
    const metadata = { version: EVENT_VERSION, recordedAt, ...provenance, ...nonce, hash: '' };
    const revision = head.nextRevision + index;
    const id = isOutput ? outputId({ stream, revision }, decision, sent) : randomUUID();
    const event = { stream, revision, id, type, data, metadata };
    metadata.hash = previous = hashOf(event, previous);
    sent = afterSending(sent, event);
    return event;
  });
}
