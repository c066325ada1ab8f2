import type { Facts } from '../../kernel/facts';
import { type CalendarDate, later } from '../../kernel/values/calendar-date';
import type { Niin } from '../../kernel/values/stock-number';
import { itemIn, niinsCitedIn, notBeforeItems } from '../intake/cited';
import { DCN_DATE } from '../intake/item-rules';
import { withinLimits } from '../intake/limits';
import { type Order, ordersIn, type RequestCase, type RequestEvent } from '../intake/request';
import type { ItemEvent } from '../model/events';
import { type Item, unassigned } from '../model/item';
import { violations } from '../model/violations';
import { decideOn, type Decision } from '../timeline/decision';
import { judgeResult } from './judge-result';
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
  // An item that is being assigned has no record yet, and so no fact cites it.
  const recordOf = (niin: Niin): Item =>
    niinsCitedIn(facts).includes(niin) ? itemIn(transaction, niin) : unassigned(niin);
  return withinLimits(transaction, () => {
    const decision = read.type.family.decide(transaction);
    const changes = ordersIn(decision).map(({ niin, events }) => ({
      before: recordOf(niin),
      events,
    }));
    return judgeResult(read.header, transaction.today, decision, changes);
  });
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
