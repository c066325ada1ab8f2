import { CURSOR, cursorAt } from '../cursor';
import { choice, text, whole } from '../element';
import type { LoggedEvent } from '../log';
import { group, required, type ValueOf, type ValuesOf } from '../shape';
import { isObject } from '../values/objects';

export const FINDING_KINDS = [
  'malformed',
  'out-of-sequence',
  'altered',
  'unanswered',
  'unclosed',
  'unasked',
  'overdue',
  'seal',
  'file',
] as const;

/** Where an event is. */
export const PLACE = {
  stream: text('stream', 'item-019000001'),
  revision: whole('revision', 4),
  cursor: CURSOR,
};

export type Place = Required<ValuesOf<typeof PLACE>>;

/** Something that is wrong with a log. It has a place when one event is at fault. */
export const AUDIT_FINDING = group({
  kind: required(choice('kind of finding', FINDING_KINDS)),
  message: required(text('message', 'Event 4 of item-019000001 does not match its hash.')),
  ...PLACE,
});

export type AuditFinding = ValueOf<typeof AUDIT_FINDING>;

export const placeOf = ({ stream, revision, position, metadata }: LoggedEvent): Place => ({
  stream,
  revision,
  // A damaged event may have no hash.
  cursor: cursorAt(
    position,
    isObject(metadata) && typeof metadata.hash === 'string' ? metadata.hash : null,
  ),
});

export const findingAt = (
  place: Place,
  kind: AuditFinding['kind'],
  problem: string,
): AuditFinding & Place => ({
  kind,
  ...place,
  message: `Event ${place.revision} of ${place.stream} ${problem}`,
});
