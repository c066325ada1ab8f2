import type { Bookmark } from '../../../../domain/kernel/delivery/subscription';
import { parsePosition, type Position, START } from '../../../../domain/kernel/log';
import { bad, ok, type Parser, quote } from '../../../../domain/kernel/values/parsed';
import { Feed } from '../outputs/feed';

export type StartingPoint = Position | 'end';

export const parseStartingPoint: Parser<StartingPoint> = (text) => {
  if (text === 'start') return ok(START);
  if (text === 'end') return ok('end');
  const cursor = parsePosition(text);
  return cursor.ok ? cursor : bad(`${quote(text)} is not a cursor, "start" or "end".`);
};

/** The last output that a subscription which starts at this point will not be given. */
export function lastBefore(
  feed: Feed,
  point: StartingPoint = START,
): { readonly cursor: Position; readonly bookmark?: Bookmark } {
  return feed.placeAt(point === 'end' ? feed.end : feed.withinLog(point)) ?? { cursor: START };
}
