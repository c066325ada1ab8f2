import type { DomainEvent } from '../../kernel/event';
import type { Violation } from '../../kernel/rule';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { Dcn } from '../../kernel/values/dcn';
import type { Fsc } from '../../kernel/values/stock-number';
import type { Details } from './details';
import type { Holder, Identity } from './item';
import type { CmdLine, LineKey } from './line';
import type { PendingChange } from './line-schedule';
import type { MoeRule } from './moe-rule';
import type { OutputEvent } from './outputs/output';
import type {
  AwaitedCmd,
  PendingCancellation,
  PendingClass,
  PendingRules,
  Surcharge,
} from './pending';
import type {
  Characteristic,
  Freight,
  ReferenceKey,
  ReferenceNumber,
  Standardization,
} from './segments';

/** Every change carries the processing date on which it was due. */
type Change<Type extends string, Data> = DomainEvent<Type, { readonly date: CalendarDate } & Data>;

/** Names the future-file entry of one line for one date. */
interface Entry extends LineKey {
  readonly effectiveDate: CalendarDate;
}

/** A change with no effective date counts as always true: `itemAsOf` applies it for any date. */
interface Dated {
  readonly effectiveDate?: CalendarDate;
}

/** The transactions, or the system's rule, behind a change. An imported change has neither. */
interface Caused {
  readonly dcns?: readonly Dcn[];
  readonly generatedBy?: string;
}

/** A record of the annual price change exactly as it came, and what is wrong with it. */
export type SurchargeReturned = Change<
  'SurchargeReturned',
  { readonly record: string; readonly errors: readonly Violation[] }
>;

export type ItemChange =
  /** Only the parts that are new or changed, and the names of those that are `cleared`. */
  | Change<
      'ItemIdentified',
      {
        readonly identity: Partial<Identity>;
        readonly cleared?: readonly (keyof Identity)[];
      } & Dated &
        Caused
    >
  /**
   * Each number in `recorded` is complete, and replaces any with the same CAGE code and part
   * number.
   */
  | Change<
      'ReferencesChanged',
      {
        readonly recorded: readonly ReferenceNumber[];
        readonly removed: readonly ReferenceKey[];
      } & Dated &
        Caused
    >
  /** This event and the next two carry the whole segment, or nothing when it is deleted. */
  | Change<
      'StandardizationChanged',
      { readonly standardization?: Standardization } & Dated & Caused
    >
  | Change<
      'CharacteristicsChanged',
      { readonly characteristics?: readonly Characteristic[] } & Dated & Caused
    >
  | Change<'FreightChanged', { readonly freight?: Freight } & Dated & Caused>
  /** Carries all the rows of each table that changed. */
  | Change<'DetailsChanged', { readonly details: Details } & Dated>
  | Change<'MoeRulesScheduled', PendingRules>
  /**
   * `due` means that this is the item's first pending change of rules, which leaves the future
   * file.
   */
  | Change<
      'MoeRulesChanged',
      {
        readonly recorded: readonly MoeRule[];
        readonly removed: readonly string[];
        readonly due?: true;
      } & Dated &
        Caused
    >
  | Change<'CmdScheduled', Entry & PendingChange>
  /** `served` lists the MOE Rules whose Services need send no CMD, as the system will write it. */
  | Change<
      'CmdRolledUp',
      Entry & { readonly dcns: readonly Dcn[]; readonly served?: readonly string[] }
    >
  /** Carries the complete line. `due` means that its entry for this date leaves the future file. */
  | Change<
      'CmdRecorded',
      { readonly cmd: CmdLine; readonly dcns: readonly Dcn[]; readonly due?: true }
    >
  /** When the system deletes a line (`generatedBy`), the line's pending changes are dropped too. */
  | Change<'CmdDeleted', Entry & Caused & { readonly dcns: readonly Dcn[]; readonly due?: true }>
  /** The line loses its former unit and conversion factor, and keeps its own effective date. */
  | Change<'FormerUnitDropped', Entry & Caused>
  /**
   * The pending changes of the transactions in `withdrawn` leave the future file without taking
   * effect. `priceOnly` spares a transaction whose DCN happens to be that of the annual price.
   */
  | Change<
      'ChangesWithdrawn',
      {
        readonly withdrawn: readonly Dcn[];
        readonly dcns: readonly Dcn[];
        readonly priceOnly?: true;
      } & Dated
    >
  | Change<'CmdAwaited', Omit<AwaitedCmd, 'overdueOn'>>
  | Change<'CmdOverdue', { readonly moe: string }>
  | Change<'SurchargeAccepted', Omit<Surcharge, 'announced' | 'unitOfIssue'>>
  | Change<'SurchargeAnnounced', { readonly dcns: readonly Dcn[] }>
  | SurchargeReturned
  | Change<'ClassChangeScheduled', PendingClass>
  | Change<'ClassChanged', { readonly fsc: Fsc } & Dated & Caused>
  | Change<'CancellationScheduled', PendingCancellation>
  | Change<
      'ItemCancelled',
      Pick<Identity, 'status' | 'replacementNiin' | 'replacementNsn'> & Dated & Caused
    >
  /** Empties the record, except for its stock numbers. The events that follow build the new one. */
  | Change<'ItemReinstated', Dated & Caused>
  /**
   * From `ItemHeld` to `ItemReleased`, one request that changes several items has this one to
   * itself.
   */
  | Change<'ItemHeld', Holder>
  | Change<'ItemReleased', unknown>;

/** Changes make an item's state. Outputs announce them, and change nothing. */
export type ItemEvent = ItemChange | OutputEvent;
