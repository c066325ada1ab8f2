import type { Facts } from '../../kernel/facts';
import { type CalendarDate, later } from '../../kernel/values/calendar-date';
import { barredAsClassified, classifiedStatus, concluded, LOCKED } from '../intake/admission';
import { ITEM_RULES } from '../intake/item-rules';
import { withinLimits } from '../intake/limits';
import { evolveAll } from '../model/fold';
import type { Item } from '../model/item';
import { violations } from '../model/violations';
import type { Decision } from '../timeline/decision';
import { settle } from '../timeline/settle';
import type { Transaction } from './read-transaction';

export const factsNeeded = ({ type, body }: Transaction, item: Item): string[] =>
  type.needs?.(body, item) ?? [];

/** An item settles what is due before it decides, so a late daily cycle changes no answer. */
export function decide(
  { header, type, body, errors: formatErrors }: Transaction,
  recorded: Item,
  receivedOn: CalendarDate,
  facts: Facts,
): Decision {
  const today = later(receivedOn, recorded.changedOn);
  const overdue = settle(recorded, today);
  const item = evolveAll(recorded, overdue);
  const barred = barredAsClassified({ header, item });
  if (barred) return { date: today, overdue, events: [classifiedStatus(header, today, [barred])] };

  const rules = type.passesLock?.(body, header, item) ? ITEM_RULES : [...ITEM_RULES, LOCKED];
  const errors = [...violations(rules, { header, item, today }), ...formatErrors];
  const decided = withinLimits({ header, today, facts, isSmall: type.smallApproval }, () =>
    concluded(
      item,
      header,
      type.family.decide({ header, body, errors, item, today, facts }),
      today,
    ),
  );
  return { date: today, overdue, events: [...decided, ...settle(evolveAll(item, decided), today)] };
}
