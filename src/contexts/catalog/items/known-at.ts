import { applyDecorators } from '@nestjs/common';
import { IsOptional } from 'class-validator';
import { type Cursor, parseCursor, positionIn } from '../../../../domain/kernel/cursor';
import type { LoggedEvent, Metadata } from '../../../../domain/kernel/log';
import {
  type CalendarDate,
  later,
  parseIsoDate,
} from '../../../../domain/kernel/values/calendar-date';
import { bad, ok, type Parser, quote } from '../../../../domain/kernel/values/parsed';
import { type Clock, dateIn } from '../../../platform/clock/clock';
import { About, IsReadBy } from '../../../platform/parameters/constraints';
import { Cursors } from '../../../platform/read-models/cursors';

/** A moment in the service's knowledge: the end of a processing date, an instant or a cursor. */
export type KnownAt =
  { readonly date: CalendarDate } | { readonly instant: string } | { readonly cursor: Cursor };

const parseKnownAt: Parser<KnownAt> = (text) => {
  const [date, cursor] = [parseIsoDate(text), parseCursor(text)];
  if (date.ok) return ok({ date: date.value });
  if (cursor.ok) return ok({ cursor: cursor.value });
  const isInstant =
    /^.{10}T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/.test(text) &&
    parseIsoDate(text.slice(0, 10)).ok;
  return isInstant && !Number.isNaN(Date.parse(text))
    ? ok({ instant: new Date(text).toISOString() })
    : bad(
        `${quote(text)} is not a date (2027-01-10), an instant (2027-01-10T12:00:00Z) or a cursor.`,
      );
};

export const KnownAtParameter = (): PropertyDecorator =>
  applyDecorators(
    About(
      'Use only what was known at the end of this processing date, or at this instant or cursor.',
    ),
    IsOptional(),
    IsReadBy(parseKnownAt),
  );

/**
 * Work that is in hand at midnight keeps the date on which it began, but was not known on that day.
 * A sandbox has no time zone, and its dates have nothing to do with the time of writing.
 */
const knownOn = ({ date, recordedAt }: Metadata, timeZone?: string): CalendarDate =>
  later(date, timeZone === undefined ? undefined : dateIn(timeZone, new Date(recordedAt)));

function wasKnown({ metadata, position }: LoggedEvent, at: KnownAt, timeZone?: string): boolean {
  if ('date' in at) return knownOn(metadata, timeZone) <= at.date;
  return 'instant' in at ? metadata.recordedAt <= at.instant : position <= positionIn(at.cursor);
}

/**
 * The events that were known at a moment. The history is cut at the first later event and not
 * filtered, so that it has no gaps even where two machines' clocks disagreed.
 */
export async function knownPart<Event extends LoggedEvent>(
  history: readonly Event[],
  at: KnownAt,
  cursors: Cursors,
  clock: Clock,
): Promise<Event[]> {
  if ('cursor' in at) await cursors.require(at.cursor);
  const { timeZone } = await clock.read();
  const end = history.findIndex((event) => !wasKnown(event, at, timeZone));
  return history.slice(0, end === -1 ? undefined : end);
}
