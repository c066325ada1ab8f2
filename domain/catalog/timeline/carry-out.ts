// A step of a line takes effect, and the Services' lines follow the manager's.
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { ItemEvent } from '../model/events';
import { inTurn } from '../model/fold';
import type { Item } from '../model/item';
import type { PendingEntry } from '../model/line-schedule';
import { isSurchargeOnly } from '../model/surcharge';
import { type LineStep, recordStep } from '../notices/line-notices';
import { retailManager } from '../notices/line-routing';
import { followManager, kimsFor } from './service-lines/follow-manager';
import { serviceUpdatesFor } from './service-lines/service-updates';
import { priceServiceLines } from './surcharge-prices';

/** `entry` is the future-file entry that the step comes from. A zero-dated step has none. */
export function carryOut(
  item: Item,
  step: LineStep,
  date: CalendarDate,
  entry?: PendingEntry,
): ItemEvent[] {
  const updates = isSurchargeOnly(step) ? [] : serviceUpdatesFor(item, step);
  // At the roll-up these Services were told that the system would write their lines. The item has
  // changed since and it cannot, so they get a normal KIM now.
  const mustRespondAfterAll = updates.flatMap(({ rule, cmd }) =>
    !cmd && entry?.served?.includes(rule.rule) ? (retailManager(rule) ?? []) : [],
  );
  return inTurn(item, [
    () => recordStep(item, step, date, entry && true),
    (now) => followManager(now, step, updates, date),
    (now) => kimsFor(now, step, mustRespondAfterAll, [], date),
    (now) => priceServiceLines(now, step, date),
  ]);
}
