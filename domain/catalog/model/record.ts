import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { Dcn } from '../../kernel/values/dcn';
import { compact, compareText, omit } from '../../kernel/values/objects';
import { formatStockNumber } from '../../kernel/values/stock-number';
import { CANCELLATIONS } from './cancellation';
import type { CmdLine } from './line';
import { dcnsOf, outcomeOf, type PendingEntry } from './line-schedule';
import type { Identity } from './events';
import { type AssignedItem, type Item, nsnOf } from './item';
import type { MoeRule } from './moe-rule';
import { pendingEffects } from './rule-schedule';
import type { Segments } from './segments';

/** What a line will be from a date on. */
export interface FutureLine {
  readonly effectiveDate: CalendarDate;
  readonly dcns: readonly Dcn[];
  /** The complete line; for a deletion, the line as it will last stand. */
  readonly cmd?: CmdLine;
  readonly deleted?: true;
}

/** A line or, with `moeRules` and `removedRules`, a change of MOE Rules that awaits its date.
 * A change of class has `newNsn`, and a cancellation the `status` that it will set. */
export interface FutureEntry extends FutureLine {
  readonly moeRules?: readonly MoeRule[];
  readonly removedRules?: readonly MoeRule[];
  readonly newNsn?: string;
  readonly status?: string;
  readonly replacementNsn?: string;
}

/** An item as callers read it. */
export interface CatalogRecord extends Omit<Identity, 'fsc'>, Segments {
  readonly nsn: string;
  readonly classified?: true;
  readonly formerNsns?: readonly string[];
  /** Of a cancelled item: its replacement, that one's replacement and so on. */
  readonly successors?: readonly string[];
  readonly moeRules: readonly MoeRule[];
  readonly cmd: readonly CmdLine[];
  readonly future: readonly FutureEntry[];
}

export function futureLine(item: Item, entry: PendingEntry): FutureLine {
  const { before, after } = outcomeOf(item, entry);
  return compact<FutureLine>({
    effectiveDate: entry.effectiveDate,
    dcns: dcnsOf(entry.changes),
    cmd: after ?? before,
    deleted: after ? undefined : true,
  });
}

export const futureRules = (item: Item): FutureEntry[] =>
  pendingEffects(item).map(([{ effectiveDate, dcn }, effect]) => ({
    effectiveDate,
    dcns: [dcn],
    ...effect,
  }));

/** The pending change of class, and the pending cancellation. */
export function futureIdentity({ niin, classChange, cancellation }: Item): FutureEntry[] {
  const entry = (
    pending: { effectiveDate: CalendarDate; dcn: Dcn },
    change: Partial<FutureEntry>,
  ): FutureEntry =>
    compact({ effectiveDate: pending.effectiveDate, dcns: [pending.dcn], ...change });
  return [
    classChange &&
      entry(classChange, { newNsn: formatStockNumber({ fsc: classChange.fsc, niin }) }),
    cancellation &&
      entry(cancellation, {
        status: CANCELLATIONS[cancellation.inputDic].status,
        replacementNsn: cancellation.replacementNsn,
      }),
  ].filter((each) => each !== undefined);
}

export const recordOf = (item: AssignedItem): CatalogRecord => ({
  nsn: nsnOf(item),
  ...omit(
    item,
    'niin',
    'fsc',
    'moeRules',
    'formerRules',
    'formerUsers',
    'lines',
    'pending',
    'pendingRules',
    'awaited',
    'surcharge',
    'classChange',
    'formerClasses',
    'cancellation',
    'heldBy',
    'changedOn',
  ),
  ...(item.formerClasses && {
    formerNsns: item.formerClasses.map((fsc) => formatStockNumber({ fsc, niin: item.niin })),
  }),
  moeRules: item.moeRules,
  cmd: item.lines,
  future: [
    ...futureRules(item),
    ...item.pending.map((entry) => futureLine(item, entry)),
    ...futureIdentity(item),
  ].sort((a, b) => compareText(a.effectiveDate, b.effectiveDate)),
});
