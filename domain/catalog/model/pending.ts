// What an item holds for a later day, besides changes to its lines.
import type { ValueOf } from '../../kernel/shape';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { Dcn } from '../../kernel/values/dcn';
import type { Price } from '../../kernel/values/price';
import type { Fsc, Nsn } from '../../kernel/values/stock-number';
import type { RENAMING } from '../elements/identification';
import type { RuleData, RuleField } from '../elements/moe-rules';
import type { CancellationDic } from './cancellation';
import type { LineKey } from './line';
import type { MoeRule } from './moe-rule';

interface RuleAmendment {
  readonly rule: string;
  readonly set?: RuleData;
  readonly unset?: readonly RuleField[];
}

/** What a transaction, or the system, does to an item's MOE Rules. */
export interface RuleChange {
  readonly inputDic: string;
  readonly dcn: Dcn;
  readonly added?: readonly MoeRule[];
  readonly removed?: readonly string[];
  readonly amended?: readonly RuleAmendment[];
  /** A logistics transfer, which an LDZ can withdraw. */
  readonly transfer?: true;
  readonly generatedBy?: string;
}

export interface PendingRules extends RuleChange {
  readonly effectiveDate: CalendarDate;
  /** The day of its approval. */
  readonly date: CalendarDate;
}

export interface PendingClass {
  readonly fsc: Fsc;
  readonly identification?: ValueOf<typeof RENAMING>;
  readonly effectiveDate: CalendarDate;
  readonly dcn: Dcn;
}

export interface PendingCancellation {
  readonly inputDic: CancellationDic;
  readonly dcn: Dcn;
  readonly effectiveDate: CalendarDate;
  readonly replacementNsn?: Nsn;
}

/** The item's latest annual price change. */
export interface Surcharge {
  /** The manager's line. */
  readonly line: LineKey;
  readonly effectiveDate: CalendarDate;
  readonly unitPrice: Price;
  /** The DCN that the system gave it. */
  readonly dcn: Dcn;
  /** The input record. */
  readonly record: string;
  /** The day of its acceptance. */
  readonly date: CalendarDate;
  /** The unit that the manager's line was to have on 1 October when the price came. */
  readonly unitOfIssue?: string;
  /** Phase 1 has passed it. */
  readonly announced?: true;
}

/** A Service that adopted the item, and has yet to send its CMD (vol. 6, 6.3.5.c). */
export interface AwaitedCmd {
  /** The day of the first KIM. `activity` is its recipient. */
  readonly date: CalendarDate;
  readonly activity: string;
  readonly moe: string;
  /** The DCN of the LAU by which the Service adopted the item. */
  readonly dcn: Dcn;
  readonly overdueOn?: CalendarDate;
}
