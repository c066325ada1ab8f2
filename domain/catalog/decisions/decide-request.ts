import type { Facts } from '../../kernel/facts';
import { notBeforeItems } from '../intake/cited';
import type { Decision } from './decide-transaction';
import type { ItemEvent } from '../model/events';
import { evolveAll, type Item } from '../model/item';
import { DCN_DATE } from '../intake/item-rules';
import { settle } from '../timeline/settle';
import { violations } from '../../kernel/rule';
import type { Control } from '../intake/header';
import { withinLimits } from '../intake/limits';
import { type Read, readAs } from '../intake/read';
import { type CalendarDate, later } from '../../kernel/values/calendar-date';
import type { JsonObject } from '../../kernel/values/objects';
import type { Order, RequestCase, RequestEvent, RequestFamily } from '../intake/request';

export type Request = Read<Control, RequestFamily<unknown>>;

export const readRequest = (
  family: RequestFamily<unknown>,
  input: JsonObject,
  header: Control,
  today: CalendarDate,
): Request => readAs(family, ['dic', 'dcn', 'priority'], input, header, today);

/** Its date is the day of receipt, unless one of its items has moved on since. */
export function caseOf(
  { header, body, errors }: Request,
  receivedOn: CalendarDate,
  facts: Facts,
): RequestCase<unknown> {
  const today = notBeforeItems(facts, receivedOn);
  return {
    header,
    body,
    errors: [...violations([DCN_DATE], { header, today }), ...errors],
    today,
    facts,
  };
}

export function decideRequest(
  read: Request,
  receivedOn: CalendarDate,
  facts: Facts,
): RequestEvent[] {
  const transaction = caseOf(read, receivedOn, facts);
  return withinLimits(transaction, () => read.family.decide(transaction));
}

/** An item takes its order, if it has one, and is free again. */
export function obey(
  recorded: Item,
  order: Order | undefined,
  orderedOn: CalendarDate,
  wasHeld: boolean,
): Decision {
  const date = later(orderedOn, recorded.changedOn);
  const released: ItemEvent[] = wasHeld ? [{ type: 'ItemReleased', data: { date } }] : [];
  if (!order) return { date, overdue: [], events: released };
  const overdue = settle(recorded, date);
  const due = settle(evolveAll(recorded, [...overdue, ...order.events]), date);
  return { date, overdue, events: [...order.events, ...due, ...released] };
}
