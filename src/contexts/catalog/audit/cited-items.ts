import { withItems } from '../../../../domain/catalog/intake/cited';
import type { ItemEvent } from '../../../../domain/catalog/model/events';
import { catalogItem, evolve } from '../../../../domain/catalog/model/fold';
import { type Item, unassigned } from '../../../../domain/catalog/model/item';
import { isOutput } from '../../../../domain/catalog/model/outputs/output';
import { eventsOf, type LoggedEvent, streamId } from '../../../../domain/kernel/log';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import { DiskMap } from '../../../platform/store/disk-map';

/** Gives back the items that a decision's facts cite. One may have changed before the decision was written. */
export class CitedItems {
  private readonly changes = new DiskMap<ItemEvent>();

  take(events: readonly LoggedEvent[]): void {
    for (const event of eventsOf(catalogItem, events)) {
      const change = { type: event.type, data: event.data } as ItemEvent;
      if (!isOutput(change)) this.changes.set(`${streamId(event)} ${event.revision}`, change);
    }
  }

  filledIn(decision: readonly LoggedEvent[]): LoggedEvent[] {
    return decision.map((event) => {
      const { basis } = event.metadata;
      if (!basis) return event;
      const facts = withItems(basis.facts, (niin, revision) => this.itemAt(niin, revision));
      return { ...event, metadata: { ...event.metadata, basis: { ...basis, facts } } };
    });
  }

  close(): void {
    this.changes.close();
  }

  private itemAt(niin: Niin, revision: number): Item {
    let item = unassigned(niin);
    for (let each = 0; each <= revision; each += 1) {
      const change = this.changes.get(`${niin} ${each}`);
      if (change) item = evolve(item, change);
    }
    return item;
  }
}
