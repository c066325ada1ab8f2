import { asSeenByCaller } from '../../../../domain/catalog/model/classified';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import { isAssigned, type Item, unassigned } from '../../../../domain/catalog/model/item';
import { itemAsOf } from '../../../../domain/catalog/timeline/as-of';
import { itemOn } from '../../../../domain/catalog/timeline/item-on';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { type CalendarDate, later } from '../../../../domain/kernel/values/calendar-date';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import { findItems } from '../../../../projections/catalog/items/items';
import type { Sql } from '../../../../projections/kernel/projection';
import type { Streams } from '../../../platform/store/streams';

export interface Viewpoint {
  readonly caller: Caller;
  readonly today: CalendarDate;
  readonly asOf?: CalendarDate;
}

/** An item as the caller may see it. */
export interface ItemInView {
  /** As it is in effect on the date that was asked about. */
  readonly item: Item;
  /** As it is today, or on that date if it is later. Only an item with work ahead has it. */
  readonly ahead?: Item;
}

/** The items of one batch of rows, which are read from the read model together. */
export class ItemSource {
  private readonly loaded = new Map<Niin, ItemInView>();

  constructor(
    private readonly sql: Sql,
    private readonly streams: Streams,
    private readonly view: Viewpoint,
  ) {}

  /** Loads these items, and those that replace them, to the end of each chain. */
  async load(niins: readonly Niin[]): Promise<void> {
    const { caller, today, asOf } = this.view;
    const date = later(today, asOf);
    for (let wanted = niins; wanted.length > 0;) {
      const next = new Set<Niin>();
      for (const { item: stored, nextDue } of findItems(this.sql, wanted)) {
        const upToDate = nextDue && nextDue <= date ? itemOn(stored, date) : stored;
        // A classification covers an item's past and its future, so today's record decides.
        const present = nextDue && date > today ? itemOn(stored, today) : upToDate;
        const seen = asSeenByCaller(caller, present);
        const isChangedSince = asOf && asOf < later(asOf, present.changedOn);
        const item =
          seen !== present ? seen : isChangedSince ? await this.past(stored, asOf) : upToDate;
        this.loaded.set(stored.niin, {
          item,
          ahead: nextDue && seen === present ? upToDate : undefined,
        });
        if (item.replacementNiin) next.add(item.replacementNiin);
      }
      wanted = [...next].filter((niin) => !this.loaded.has(niin));
    }
  }

  get(niin: Niin): ItemInView {
    return this.loaded.get(niin) ?? { item: unassigned(niin) };
  }

  /** Whether the catalog has the item now, although it had not on the date that was asked about. */
  cameLater(niin: Niin): boolean {
    return this.loaded.has(niin) && !isAssigned(this.get(niin).item);
  }

  /** The read model has only the present, so an item that has changed since is read from the log. */
  private async past({ niin }: Item, asOf: CalendarDate): Promise<Item> {
    return itemAsOf(niin, await this.streams.read(catalogItem, niin), asOf);
  }
}
