import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { Dcn } from '../../kernel/values/dcn';
import { formatStockNumber, type Fsc, type Niin, type Nsn } from '../../kernel/values/stock-number';
import type { Details } from './details';
import type { CmdLine, LineKey } from './line';
import type { PendingEntry } from './line-schedule';
import type { MoeRule } from './moe-rule';
import type {
  AwaitedCmd,
  PendingCancellation,
  PendingClass,
  PendingRules,
  Surcharge,
} from './pending';
import type { Identification, Segments } from './segments';

/** What an item is. An extract may lack any of it but the class. */
export interface Identity extends Identification {
  readonly fsc: Fsc;
  /** The NIIN status code. */
  readonly status: string;
  readonly replacementNiin?: Niin;
  /** The same item with its class, where that is known. */
  readonly replacementNsn?: string;
}

/** The attempt at a transaction that has an item or a claim to itself until it is done. */
export interface Holder {
  readonly dcn: Dcn;
  readonly attempt: number;
}

/** The catalog record of one NIIN. Its size does not grow with its history. */
export interface Item extends Partial<Identity>, Segments {
  readonly niin: Niin;
  /**
   * NIIN status S sets this flag. It is kept apart from the status so that a classified item stays
   * classified when a cancellation overwrites the S.
   */
  readonly classified?: true;
  readonly details?: Details;
  readonly moeRules: readonly MoeRule[];
  /** The last manager's rules, while the item has no manager (vol. 6, 6.2.12.e). */
  readonly formerRules?: readonly MoeRule[];
  /** The rules of the users and managers that have left the item. They may still end their lines. */
  readonly departedRules?: readonly MoeRule[];
  readonly lines: readonly CmdLine[];
  /**
   * Where several manage the item for themselves: the line of the first to change its unit, until
   * the others have followed (vol. 6, 6.2.2.d(2)).
   */
  readonly unitLeader?: LineKey;
  /** The item's part of the future file, in date order. */
  readonly pending: readonly PendingEntry[];
  readonly pendingRules?: readonly PendingRules[];
  readonly awaited?: readonly AwaitedCmd[];
  readonly surcharge?: Surcharge;
  readonly classChange?: PendingClass;
  /** The classes that an LCG has moved it from. Its old NSNs still find it. */
  readonly formerClasses?: readonly Fsc[];
  readonly cancellation?: PendingCancellation;
  readonly heldBy?: Holder;
  /**
   * The processing date of the last change. An input that was received earlier is decided as of
   * this date, so that time never runs backwards in an item's stream.
   */
  readonly changedOn?: CalendarDate;
}

export type AssignedItem = Item & Identity;

export const isAssigned = (item: Item): item is AssignedItem => item.fsc !== undefined;

/** Whether a stock number with this class, or with none, means the item. */
export const answersTo = (item: Item, fsc: string | undefined): boolean =>
  !fsc || [item.fsc, ...(item.formerClasses ?? [])].some((each) => each === fsc);

export const nsnOf = (item: Item): string => formatStockNumber(item);

export const unassigned = (niin: Niin): Item => ({ niin, moeRules: [], lines: [], pending: [] });

export const nsnIn = (fsc: Fsc, { niin }: Item): Nsn => formatStockNumber({ fsc, niin }) as Nsn;
