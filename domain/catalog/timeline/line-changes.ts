import { addDays, type CalendarDate, later } from '../../kernel/values/calendar-date';
import { compact } from '../../kernel/values/objects';
import type { ItemEvent } from '../model/events';
import type { Item } from '../model/item';
import { keyOf, sameLine } from '../model/line';
import { dcnsOf, beforeAndAfter, type PendingEntry } from '../model/line-schedule';
import { withRulesOn } from '../model/rule-schedule';
import { managerOf } from '../model/standing';
import type { LineStep } from '../notices/line-notices';
import { carryOut } from './carry-out';
import type { DueWork } from './due-work';
import { managerNotices } from './service-lines/follow-manager';
import { serviceUpdatesFor } from './service-lines/service-updates';

/**
 * The manager's changes go out in one KIM this long before their date (DoD 4100.39-M vol. 6,
 * 6.2.12.g).
 */
const ROLL_UP_DAYS = 45;

/** A change accepted on or after the roll-up day is announced at once. */
export const rollUpDate = (entry: PendingEntry): CalendarDate =>
  later(addDays(entry.effectiveDate, -ROLL_UP_DAYS), entry.acceptedOn);

/**
 * The item with the MOE Rules that it will have when the entry takes effect. If it will have no
 * manager by then, today's rules are used.
 */
export function asItWillBe(item: Item, { effectiveDate }: PendingEntry): Item {
  const then = withRulesOn(item, effectiveDate);
  return then.formerRules ? item : then;
}

const isManagers = (item: Item, entry: PendingEntry): boolean =>
  sameLine(entry, managerOf(asItWillBe(item, entry))?.line);

/** Entries on the manager's line that the supported Services have not heard of. */
export function awaitingRollUp(item: Item): PendingEntry[] {
  return item.pending.filter((entry) => !entry.rolledUp && isManagers(item, entry));
}

export const stepOf = (item: Item, entry: PendingEntry): LineStep => ({
  key: keyOf(entry),
  effectiveDate: entry.effectiveDate,
  changes: entry.changes,
  ...beforeAndAfter(item, entry),
});

function rollUp(item: Item, entry: PendingEntry): ItemEvent[] {
  const date = later(rollUpDate(entry), item.changedOn);
  const { effectiveDate, changes } = entry;
  const [then, step] = [asItWillBe(item, entry), stepOf(item, entry)];
  const served = serviceUpdatesFor(then, step).flatMap(({ rule, kim }) =>
    kim === 'normal' ? [] : rule.rule,
  );
  return [
    {
      type: 'CmdRolledUp',
      data: compact({
        date,
        ...keyOf(entry),
        effectiveDate,
        dcns: dcnsOf(changes),
        served: served.length > 0 ? served : undefined,
      }),
    },
    ...managerNotices(then, step, date),
  ];
}

/**
 * Roll-ups and effective dates. Within a day, roll-ups come first and then the manager's line. A
 * Service's own change thus comes last, and overwrites what the system generated for its line.
 */
export const dueCmdWork = (item: Item): DueWork[] => [
  ...awaitingRollUp(item).map((entry) => ({
    date: rollUpDate(entry),
    events: () => rollUp(item, entry),
  })),
  ...item.pending
    .toSorted((a, b) => Number(isManagers(item, b)) - Number(isManagers(item, a)))
    .map((entry) => ({
      date: entry.effectiveDate,
      events: () => carryOut(item, stepOf(item, entry), entry.effectiveDate, entry),
    })),
];
