// A step of a line takes effect, and the Services' lines follow the manager's.
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { ItemEvent } from '../model/events';
import { inTurn } from '../model/fold';
import type { Item } from '../model/item';
import type { PendingEntry } from '../model/line-schedule';
import { isSurchargeOnly } from '../model/surcharge';
import { type LineStep, takeEffect } from '../notices/line-notices';
import { retailManager } from '../notices/line-routing';
import { followManager, kimsFor } from './service-lines/follow-manager';
import { outcomesFor } from './service-lines/outcomes';
import { priceServiceLines } from './surcharge-prices';

/** `entry` is the future-file entry that ends, unless the step was zero dated. */
export function carryOut(
  item: Item,
  step: LineStep,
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
