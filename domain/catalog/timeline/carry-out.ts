// A step of a line takes effect, and the Services' lines follow the manager's.
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { ItemEvent } from '../model/events';
import { inTurn, type Item } from '../model/item';
import { followManager, kimsFor } from './service-lines/follow-manager';
import { outcomesFor } from './service-lines/outcomes';
import { isSurchargeOnly } from '../model/surcharge';
import { priceServiceLines } from '../families/cmd/annual-price';
import { type Step, takeEffect } from '../notices/line-notices';
import { retailManager } from '../notices/line-routing';
import type { PendingEntry } from '../model/line-schedule';

/** `entry` is the future-file entry that ends, unless the step was zero dated. */
export function carryOut(
  item: Item,
  step: Step,
  date: CalendarDate,
  entry?: PendingEntry,
): ItemEvent[] {
  const outcomes = isSurchargeOnly(step) ? [] : outcomesFor(item, step);
  // A line may have changed since its Service was told that it need not respond.
  const misled = outcomes.flatMap(({ rule, cmd }) =>
    !cmd && entry?.served?.includes(rule.rule) ? (retailManager(rule) ?? []) : [],
  );
  return inTurn(item, [
    () => takeEffect(item, step, date, entry && true),
    (now) => followManager(now, step, outcomes, date),
    (now) => kimsFor(now, step, misled, [], date),
    (now) => priceServiceLines(now, step, date),
  ]);
}
