import type { Aggregate, DomainEvent } from '../../kernel/event';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { Niin } from '../../kernel/values/stock-number';
import type { Holder } from '../model/item';
import { type ReferenceKey, screenedPartNumber } from '../model/segments';

type ClaimEvent =
  | DomainEvent<'Claimed', { readonly date: CalendarDate } & Holder>
  /** `niin` is the item that the holder changed, if it was approved. */
  | DomainEvent<'ClaimReleased', { readonly date: CalendarDate; readonly niin?: Niin }>;

interface Claim {
  readonly heldBy?: Holder;
  /**
   * The last items that were changed under the claim. A dry run's changes never reach the read
   * models, so look-ups read these items from their streams.
   */
  readonly recent: readonly Niin[];
}

const REMEMBERED = 25;

/** Makes transactions take turns at something that no one item owns, such as a reference number. */
export const claim: Aggregate<Claim, ClaimEvent> = {
  category: 'claim',
  initial: () => ({ recent: [] }),
  evolve: ({ recent }, { type, data }) =>
    type === 'Claimed'
      ? { recent, heldBy: { dcn: data.dcn, attempt: data.attempt } }
      : { recent: data.niin ? [...recent, data.niin].slice(-REMEMBERED) : recent },
};

export const NIIN_CLAIM = 'niins';

export const referenceClaim = ({ cage, partNumber }: ReferenceKey): string =>
  `reference.${cage}.${screenedPartNumber(partNumber)}`;

export const cancellationClaim = (niin: Niin): string => `cancellation.${niin}`;
