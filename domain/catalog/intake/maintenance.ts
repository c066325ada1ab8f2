import { type Rule, type Violation, warnings } from '../../kernel/rule';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact } from '../../kernel/values/objects';
import type { ItemEvent } from '../model/events';
import { KNA, withWarnings } from '../model/outputs/answers';
import { violations } from '../model/violations';
import { barsToMaintenance, returned } from './admission';
import type { Case } from './family';
import { replyTo } from './header';

/**
 * Makes the `decide` of an ordinary change to an item: one that its manager sends while it is in
 * use. The rules and `approve` see only a transaction that is well formed and comes from such a
 * submitter, so every required field of its body is there. `barsTo` is for a family that admits
 * others than the manager.
 */
export const maintain =
  <Body extends object>(
    rules: readonly Rule<Case<Body>>[],
    approve: (transaction: Case<Body>) => ItemEvent[],
    barsTo: (transaction: Case<unknown>) => Violation[] = barsToMaintenance,
  ) =>
  (transaction: Case<Partial<Body>>): ItemEvent[] => {
    const { header, item, today } = transaction;
    const wellFormed = transaction as Case<Body>;
    const bars = [...transaction.errors, ...barsTo(transaction)];
    const errors = bars.length > 0 ? bars : violations(rules, wellFormed);
    if (errors.length > 0) return [returned(header, item, today, errors)];

    const { effectiveDate }: { readonly effectiveDate?: CalendarDate } = wellFormed.body;
    const approval = compact({ ...replyTo(header, today), effectiveDate });
    return withWarnings([KNA.of(approval), ...approve(wellFormed)], warnings(rules, wellFormed));
  };
