import { type CalendarDate, daysBetween } from '../../../../domain/kernel/values/calendar-date';
import type { SuspenseRow } from '../../../../projections/catalog/suspense/entries';
import { type Listing, UNANSWERED_DAYS } from '../../../../projections/catalog/suspense/listings';

export interface SuspenseView extends SuspenseRow {
  /** Days since the entry took its status. */
  readonly ageDays: number;
  /** The listing that the entry is on today. */
  readonly listing?: Listing;
}

function listingOf({ status }: SuspenseRow, ageDays: number): Listing | undefined {
  if (status === 'reject') return ageDays >= UNANSWERED_DAYS ? 'F-307' : 'F-304';
  return status === 'deleted' ? undefined : status === 'cleared' ? 'F-314' : 'F-308';
}

export function viewOf(row: SuspenseRow, today: CalendarDate): SuspenseView {
  const ageDays = daysBetween(row.since, today);
  return { ...row, ageDays, listing: listingOf(row, ageDays) };
}
