// The shape that the families of segments, status, class and cancellation share.
import { type Rule, violations } from '../../kernel/rule';
import { replyTo } from './header';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact } from '../../kernel/values/objects';
import { barsToUpkeep, returned } from './admission';
import type { ItemEvent } from '../model/events';
import type { Case, Family } from './family';

interface Upkeep<Body> extends Omit<Family<Body>, 'decide' | 'needs' | 'rules'> {
  /** They judge only what is well formed, from a submitter who may send it. */
  readonly rules: readonly Rule<Case<Body>>[];
  readonly needs?: Family<Body>['needs'];
  /** Absent where a change takes effect at once. */
  readonly dateOf?: (body: Body) => CalendarDate | undefined;
  readonly approve: (transaction: Case<Body>) => ItemEvent[];
}

export const upkeep = <Body>({ approve, dateOf, ...family }: Upkeep<Body>): Family<Body> => ({
  needs: () => [],
  ...family,
  decide(transaction) {
    const { header, body, item, today } = transaction;
    const bars = [...transaction.errors, ...barsToUpkeep(transaction)];
    const errors = bars.length > 0 ? bars : violations(family.rules, transaction);
    if (errors.length > 0) return [returned(header, item, today, errors)];
    const approval = compact({ ...replyTo(header, today), effectiveDate: dateOf?.(body) });
    return [{ type: 'KNA', data: approval }, ...approve(transaction)];
  },
});
