import type { LoggedEvent, Position } from '../log';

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
export interface Place {
  readonly stream: string;
  readonly revision: number;
  readonly cursor: Position;
}

/** Something that is wrong with a log. It has a place when one event is at fault. */
export interface AuditFinding extends Partial<Place> {
  readonly kind: (typeof FINDING_KINDS)[number];
  readonly message: string;
}

export const placeOf = ({ stream, revision, position }: LoggedEvent): Place => ({
  stream,
  revision,
  cursor: position,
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
