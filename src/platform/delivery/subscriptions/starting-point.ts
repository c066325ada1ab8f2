import { BEGINNING, type Cursor, parseCursor } from '../../../../domain/kernel/cursor';
import type { Bookmark, OutputFilter } from '../../../../domain/kernel/delivery/subscription';
import { bad, ok, type Parser, quote } from '../../../../domain/kernel/values/parsed';
import { Feeds } from '../outputs/feed';

export type StartingPoint = Cursor | 'end';

export const parseStartingPoint: Parser<StartingPoint> = (text) => {
  if (text === 'start') return ok(BEGINNING);
  if (text === 'end') return ok('end');
  const cursor = parseCursor(text);
  return cursor.ok ? cursor : bad(`${quote(text)} is not a cursor, "start" or "end".`);
};

/** The last output that a subscription which starts at this point will not be given. */
export async function lastBefore(
  feeds: Feeds,
  filter: OutputFilter,
  point: StartingPoint = BEGINNING,
): Promise<{ readonly cursor: Cursor; readonly bookmark?: Bookmark }> {
  const cursor = point === 'end' ? (await feeds.current(filter)).end : point;
  const place = await feeds.readFrom(filter, cursor, (feed, full) => feed.placeAt(full));
  return place ?? { cursor: BEGINNING };
}
