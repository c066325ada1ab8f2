// EventStoreDB takes 1 MiB in one append. The bound is the domain's, so that every store gives the
// same answer, and a log can always move.
import type { DomainEvent } from './event';

/** Of one decision. The rest of the MiB is for due work that shares its append. */
export const MOST_DECISION_BYTES = 768 * 1024;

/** An event's id and metadata, but for its facts. */
const ENVELOPE_BYTES = 512;

const encoder = new TextEncoder();

export const bytesIn = (value: object): number => encoder.encode(JSON.stringify(value)).length;

export const bytesToStore = (events: readonly DomainEvent[]): number =>
  bytesIn(events) + events.length * ENVELOPE_BYTES;

export const tooMuch = (bytes: number): string =>
  `${Math.ceil(bytes / 1024)} KiB, and the log takes ${MOST_DECISION_BYTES / 1024} KiB at once`;
