import { anyObject, whole } from '../../../../domain/kernel/element';
import { described, group, required, type ValueOf } from '../../../../domain/kernel/shape';
import { type CalendarDate, daysBetween } from '../../../../domain/kernel/values/calendar-date';
import { SUSPENSE_ROW, type SuspenseRow } from '../../../../projections/catalog/suspense/entries';
import {
  type Listing,
  LISTING,
  UNANSWERED_DAYS,
} from '../../../../projections/catalog/suspense/listings';

export const SUSPENSE_ENTRY = group(
  {
    ...SUSPENSE_ROW,
    ageDays: required(described(whole('age', 15), 'Days since the entry took its status.')),
    listing: described(LISTING, 'The listing that the entry is on today.'),
    transaction: anyObject('last input', {
      description:
        'The last that reached the item, as it was sent. A list of entries leaves it out.',
    }),
  },
  { title: 'SuspenseEntry' },
);

export type SuspenseView = ValueOf<typeof SUSPENSE_ENTRY>;

function listingOf({ status }: SuspenseRow, ageDays: number): Listing | undefined {
  if (status === 'reject') return ageDays >= UNANSWERED_DAYS ? 'F-307' : 'F-304';
  return status === 'deleted' ? undefined : status === 'cleared' ? 'F-314' : 'F-308';
}

export function viewOf(row: SuspenseRow, today: CalendarDate): SuspenseView {
  const ageDays = daysBetween(row.since, today);
  return { ...row, ageDays, listing: listingOf(row, ageDays) };
}
