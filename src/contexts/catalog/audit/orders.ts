import { type Order, ordersIn } from '../../../../domain/catalog/intake/request';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import { type Place, placeOf } from '../../../../domain/kernel/audit/finding';
import { belongingTo, type LoggedEvent, streamName } from '../../../../domain/kernel/log';
import { DiskMap } from '../../../platform/store/disk-map';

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
export class OpenOrders {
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

  remaining(): Iterable<OpenOrder> {
    return this.open.values();
  }

  close(): void {
    this.open.close();
  }
}
