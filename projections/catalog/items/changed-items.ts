import type { ItemChange } from '../../../domain/catalog/model/events';
import { catalogItem, evolve } from '../../../domain/catalog/model/fold';
import {
  type AssignedItem,
  isAssigned,
  type Item,
  unassigned,
} from '../../../domain/catalog/model/item';
import { isOutput } from '../../../domain/catalog/model/outputs/output';
import { eventsOf, type LoggedEvent, streamId } from '../../../domain/kernel/log';
import type { Niin } from '../../../domain/kernel/values/stock-number';
import type { Projection } from '../../kernel/projection';

export interface ItemStep {
  readonly event: LoggedEvent<ItemChange>;
  readonly before: Item;
  readonly after: Item;
}

export interface ChangedItem {
  readonly before: Item;
  readonly after: AssignedItem;
  readonly steps: readonly ItemStep[];
}

/** A projection that is also given what a stretch of the log did to items. */
export type ItemProjection = Projection<{ readonly items: readonly ChangedItem[] }>;

const isChange = (event: LoggedEvent): event is LoggedEvent<ItemChange> => !isOutput(event);

/** Folds a stretch of the log into the items that it changes. `find` gives an item as it was. */
export function changedItems(
  events: readonly LoggedEvent[],
  find: (niin: Niin) => Item,
): ChangedItem[] {
  const items = new Map<string, { before: Item; after: Item; steps: ItemStep[] }>();
  for (const event of eventsOf(catalogItem, events).filter(isChange)) {
    let item = items.get(event.stream);
    if (!item) {
      const before = (event.revision === 0 ? unassigned : find)(streamId(event) as Niin);
      items.set(event.stream, (item = { before, after: before, steps: [] }));
    }
    const step = { event, before: item.after, after: evolve(item.after, event) };
    item.steps.push(step);
    item.after = step.after;
  }
  // A returned price record can reach the stream of a NIIN that is no item.
  return [...items.values()].flatMap(({ before, after, steps }) =>
    isAssigned(after) ? [{ before, after, steps }] : [],
  );
}
