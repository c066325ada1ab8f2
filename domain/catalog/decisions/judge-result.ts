// The last check of a transaction that its family has approved: what it makes of each item.
import type { DomainEvent } from '../../kernel/event';
import { type Rule, warnings } from '../../kernel/rule';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { IDENTIFICATION_RESULT_RULES } from '../families/identification/result-rules';
import { FAMILY_RESULT_RULES } from '../families/interchange/result-rules';
import { REFERENCE_LIMIT } from '../families/references/recording';
import { replyTo } from '../intake/header';
import type { Result } from '../intake/result';
import type { ItemEvent } from '../model/events';
import { evolveAll } from '../model/fold';
import type { Header } from '../model/header';
import type { Item } from '../model/item';
import { KNA, KRE, withWarnings } from '../model/outputs/answers';
import type { OutputEvent } from '../model/outputs/output';
import { violations } from '../model/violations';

export const RESULT_RULES: readonly Rule<Result>[] = [
  ...IDENTIFICATION_RESULT_RULES,
  ...FAMILY_RESULT_RULES,
  REFERENCE_LIMIT,
];

/** Gives a return in place of an approval whose result breaks a rule, or adds the warnings. */
export function judgeResult<Event extends DomainEvent>(
  header: Header,
  today: CalendarDate,
  decision: Event[],
  changes: readonly { readonly before: Item; readonly events: readonly ItemEvent[] }[],
): (Event | OutputEvent)[] {
  if (!decision.some((event) => KNA.is(event))) return decision;
  const results = changes.map(({ before, events }): Result => {
    return { header, today, before, events, after: evolveAll(before, events) };
  });
  const errors = results.flatMap((result) => violations(RESULT_RULES, result));
  if (errors.length > 0) return [KRE.of({ ...replyTo(header, today), errors })];
  return withWarnings(
    decision,
    results.flatMap((result) => warnings(RESULT_RULES, result)),
  );
}
