// When the supported Services hear of a pending change to the manager's line.
import { addDays, type CalendarDate, later } from '../../kernel/values/calendar-date';
import type { Item } from '../model/item';
import { keyOf, sameLine } from '../model/line';
import { dcnsOf, type PendingEntry } from '../model/line-schedule';
import { withRulesOn } from '../model/rule-schedule';
import { managerOf } from '../model/standing';
import { isSurchargeOnly } from '../model/surcharge';
import type { DueWork } from './due-work';

/**
 * The manager's changes go out in one KIM this long before their date (DoD 4100.39-M vol. 6,
 * 6.2.12.g).
 */
const ROLL_UP_DAYS = 45;

/** A change accepted on or after the roll-up day is announced at once. */
export const rollUpDate = (entry: PendingEntry): CalendarDate =>
  later(addDays(entry.effectiveDate, -ROLL_UP_DAYS), entry.acceptedOn);

/**
 * The item with the MOE Rules that say who hears of a change: those of its date or, if the item
 * will have no manager by then, today's.
 */
export function withAudienceOn(item: Item, date: CalendarDate): Item {
  const then = withRulesOn(item, date);
  return then.formerRules ? item : then;
}

/** The annual price has a KCD in place of a KIM. */
export const callsForKim = (item: Item, entry: PendingEntry): boolean =>
  !isSurchargeOnly(entry) &&
  sameLine(entry, managerOf(withAudienceOn(item, entry.effectiveDate))?.line);

/** Entries on the manager's line that the supported Services have not heard of. */
export const awaitingRollUp = (item: Item): PendingEntry[] =>
  item.pending.filter((entry) => !entry.rolledUp && callsForKim(item, entry));

export const dueRollUps = (item: Item): DueWork[] =>
  awaitingRollUp(item).map((entry) => ({
    date: rollUpDate(entry),
    events: () => [
      {
        type: 'CmdRolledUp',
        data: {
          date: later(rollUpDate(entry), item.changedOn),
          ...keyOf(entry),
          effectiveDate: entry.effectiveDate,
          dcns: dcnsOf(entry.changes),
        },
      },
    ],
  }));
