import type { Facts } from '../../kernel/facts';
import { type CalendarDate, later } from '../../kernel/values/calendar-date';
import { notBeforeItems } from '../intake/cited';
import { DCN_DATE } from '../intake/item-rules';
import { withinLimits } from '../intake/limits';
import type { Order, RequestCase, RequestEvent } from '../intake/request';
import type { ItemEvent } from '../model/events';
import type { Item } from '../model/item';
import { violations } from '../model/violations';
import { decideOn, type Decision } from '../timeline/decision';
import type { RequestTransaction } from './read-transaction';

/**
 * A request is decided as of the day of receipt or, if one of its items has changed since, that
 * day.
 */
export function caseOf(
  { header, body, errors }: RequestTransaction,
  receivedOn: CalendarDate,
  facts: Facts,
): RequestCase<unknown> {
  const today = notBeforeItems(header, facts, receivedOn);
  return {
    header,
    body,
    errors: [...violations([DCN_DATE], { header, today }), ...errors],
    today,
    facts,
  };
}

export function decideRequest(
  read: RequestTransaction,
  receivedOn: CalendarDate,
  facts: Facts,
): RequestEvent[] {
  const transaction = caseOf(read, receivedOn, facts);
  return withinLimits(transaction, () => read.type.family.decide(transaction));
}

/**
 * Records a request's order on one item, and releases the item if it was held. A returned request
 * has no orders, so it only releases.
 */
export function applyOrder(
  recorded: Item,
  order: Order | undefined,
  orderedOn: CalendarDate,
  wasHeld: boolean,
): Decision {
  const date = later(orderedOn, recorded.changedOn);
  const released: ItemEvent[] = wasHeld ? [{ type: 'ItemReleased', data: { date } }] : [];
  if (!order) return { date, overdue: [], events: released };
  const { overdue, events } = decideOn(recorded, date, () => order.events);
  return { date, overdue, events: [...events, ...released] };
}
