// A restore uses the log's positions again for other events, so callers are given cursors instead.
import { element } from './element';
import { type LoggedEvent, type Position, START } from './log';
import { bad, type Branded, ok, type Parsed, quote } from './values/parsed';

/**
 * An event's position, a hyphen and the start of its hash. It sorts as the position does, and
 * belongs to one history. Release 0.1.0 gave out bare positions, and those are cursors too.
 */
export type Cursor = Branded<'Cursor'>;

const FINGERPRINT_LENGTH = 12;

/** Before the first event, which is a place that every history has. */
export const BEGINNING = START as string as Cursor;

export const cursorAt = (position: Position, hash: string | null): Cursor =>
  (hash ? `${position}-${hash.slice(0, FINGERPRINT_LENGTH)}` : position) as Cursor;

export const cursorOf = ({ position, metadata }: LoggedEvent): Cursor =>
  cursorAt(position, metadata.hash);

export const positionIn = (cursor: Cursor): Position => cursor.slice(0, START.length) as Position;

export const isBare = (cursor: Cursor): boolean => cursor.length === START.length;

/**
 * Whether a cursor was given out for this event, as it is stored. A bare position can only have
 * been given out for an event in format 1.
 */
export const names = (cursor: Cursor, stored: LoggedEvent): boolean =>
  cursor === cursorOf(stored) ||
  (stored.metadata.version === 1 && cursor === cursorAt(stored.position, null));

export const notACursor = (text: string): string =>
  `${quote(text)} is not a cursor that this service gave out.`;

export const parseCursor = (text: string): Parsed<Cursor> =>
  /^\d{20}(-[0-9a-f]{12})?$/.test(text) ? ok(text as Cursor) : bad(notACursor(text));

export const CURSOR = element('cursor', '00000000000000000042-9f2c41d07be3', parseCursor);
