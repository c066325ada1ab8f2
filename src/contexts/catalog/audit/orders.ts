import { type Order, ordersIn } from '../../../../domain/catalog/intake/request';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import {
  type AuditFinding,
  findingAt,
  type Place,
  placeOf,
} from '../../../../domain/kernel/audit/finding';
import { belongingTo, type LoggedEvent, streamName } from '../../../../domain/kernel/log';
import type { Checker, UnfinishedWork } from '../../../platform/context/context-audit';
import { DiskMap } from '../../../platform/store/disk-map';
import { AFTER_A_CRASH } from './open-loops';

export interface OpenOrder {
  readonly order: Order;
  /** Of the `ChangesOrdered`. */
  readonly place: Place;
  readonly date: LoggedEvent['metadata']['date'];
  readonly recordedAt: string;
}

const isOfItem = belongingTo(catalogItem);

const keyOf = ({ metadata: { cause } }: LoggedEvent, stream: string): string | undefined =>
  cause.kind === 'transaction' && cause.dcn
    ? `${cause.dcn} ${cause.attempt ?? 0} ${stream}`
    : undefined;

/** The changes that requests have ordered, until their items obey. */
export class OpenOrders implements Checker {
  private readonly open = new DiskMap<OpenOrder>();

  /** Returns the order that this event is the first to carry out, if there is one. */
  take(event: LoggedEvent): OpenOrder | undefined {
    for (const order of ordersIn([event])) {
      const key = keyOf(event, streamName(catalogItem, order.niin));
      const { date } = event.data as Pick<OpenOrder, 'date'>;
      if (key)
        this.open.set(key, {
          order,
          date,
          place: placeOf(event),
          recordedAt: event.metadata.recordedAt,
        });
    }
    const key = isOfItem(event) && keyOf(event, event.stream);
    const found = key ? this.open.get(key) : undefined;
    if (key && found) this.open.delete(key);
    return found;
  }

  /** An order shows no problem until the log ends with it still open. */
  check(event: LoggedEvent): AuditFinding[] {
    this.take(event);
    return [];
  }

  *unfinished(): Iterable<UnfinishedWork> {
    for (const { order, place, recordedAt } of this.open.values()) {
      const problem = `orders a change that item ${order.niin} never made. ${AFTER_A_CRASH}`;
      yield {
        finding: findingAt(place, 'unclosed', problem),
        awaiting: { stream: streamName(catalogItem, order.niin), since: recordedAt },
      };
    }
  }

  close(): void {
    this.open.close();
  }
}
