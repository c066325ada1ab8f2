import type { Facts } from '../../kernel/facts';
import { violations } from '../../kernel/rule';
import { type Control, type Header, HEADER_FIELDS, namesItem } from '../intake/header';
import { withinLimits } from '../intake/limits';
import { type Read, readAs } from '../intake/read';
import { type CalendarDate, later } from '../../kernel/values/calendar-date';
import type { JsonObject } from '../../kernel/values/objects';
import { barredAsClassified, classifiedStatus, concluded, LOCKED } from '../intake/admission';
import type { ItemEvent } from '../model/events';
import { familyOf } from '../registry';
import type { Family } from '../intake/family';
import { evolveAll, type Item } from '../model/item';
import { ITEM_RULES } from '../intake/item-rules';
import { settle } from '../timeline/settle';

export type Transaction = Read<Header, Family<unknown>>;

export function readTransaction(
  input: JsonObject,
  header: Control,
  today: CalendarDate,
): Transaction {
  if (!namesItem(header)) throw new Error(`An ${header.dic} names no item to decide it.`);
  return readAs(familyOf(header.dic, Object.keys(input)), HEADER_FIELDS, input, header, today);
}

export const factsNeeded = ({ family, body }: Transaction, item: Item): string[] =>
  family.needs(body, item);

export interface Decision {
  /** The processing date: the day of receipt, unless the item has moved on since. */
  readonly date: CalendarDate;
  /** Work that was due before this transaction, and that the daily cycle had not reached. */
  readonly overdue: readonly ItemEvent[];
  /** The transaction's own events. */
  readonly events: readonly ItemEvent[];
}

/** An item settles what is due before it decides, so a late daily cycle changes no answer. */
export function decide(
  { header, family, body, errors: formErrors }: Transaction,
  recorded: Item,
  receivedOn: CalendarDate,
  facts: Facts,
): Decision {
  const today = later(receivedOn, recorded.changedOn);
  const overdue = settle(recorded, today);
  const item = evolveAll(recorded, overdue);
  const barred = barredAsClassified({ header, item });
  if (barred) return { date: today, overdue, events: [classifiedStatus(header, today, [barred])] };

  const rules = family.passesLock?.(body, header, item) ? ITEM_RULES : [...ITEM_RULES, LOCKED];
  const errors = [...violations(rules, { header, item, today }), ...formErrors];
  const decided = withinLimits({ header, today, facts, isSmall: family.smallApproval }, () =>
    concluded(item, header, family.decide({ header, body, errors, item, today, facts }), today),
  );
  return { date: today, overdue, events: [...decided, ...settle(evolveAll(item, decided), today)] };
}
