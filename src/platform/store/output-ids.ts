// An output's id follows from its words, so one that is made again after a restore keeps it.
import { hash } from 'node:crypto';
import { stringify } from 'safe-stable-stringify';
import type { DomainEvent } from '../../../domain/kernel/event';
import { type Addressed, isAddressed } from '../../../domain/kernel/output';

const REMEMBERED = 64;

/** What a stream must know of its outputs so as to give no id twice. */
export interface Sent {
  readonly latest: readonly (readonly [id: string, date: string])[];
  /** No output that is dated after this has dropped out of `latest`. */
  readonly forgottenThrough: string;
}

export const NOTHING_SENT: Sent = { latest: [], forgottenThrough: '' };

export function afterSending(sent: Sent, event: DomainEvent & { readonly id: string }): Sent {
  if (!isAddressed(event)) return sent;
  const latest = [...sent.latest, [event.id, event.data.date] as const];
  const [, dropped = ''] = (latest.length > REMEMBERED && latest.shift()) || [];
  const { forgottenThrough } = sent;
  return { latest, forgottenThrough: dropped > forgottenThrough ? dropped : forgottenThrough };
}

/** A UUID of version 8 (RFC 9562, appendix B.2). */
function uuidOf(name: string): string {
  const hex = hash('sha256', name);
  const variant = (8 + (parseInt(hex.charAt(16), 16) % 4)).toString(16);
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-8${hex.slice(13, 16)}-${variant}${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

/**
 * Equal words are told apart by how often the stream has sent them, and not by the revision, which
 * may differ the second time. The words include the date, so only that day's outputs can be equal.
 * Where the stream has forgotten some of those, the revision has to serve.
 */
export function outputId(
  { stream, revision }: { readonly stream: string; readonly revision: number },
  { type, data }: DomainEvent<string, Addressed>,
  { latest, forgottenThrough }: Sent,
): string {
  const words = stringify([stream, type, data]);
  if (data.date <= forgottenThrough) return uuidOf(`${words} at ${revision}`);
  for (let repeats = 0; ; repeats += 1) {
    const id = uuidOf(`${words} ${repeats}`);
    if (!latest.some(([used]) => used === id)) return id;
  }
}
