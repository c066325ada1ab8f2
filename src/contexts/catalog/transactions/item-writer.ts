import type { ItemEvent } from '../../../../domain/catalog/model/events';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import type { Item } from '../../../../domain/catalog/model/item';
import type { Decision } from '../../../../domain/catalog/timeline/decision';
import { settle } from '../../../../domain/catalog/timeline/settle';
import type { Facts } from '../../../../domain/kernel/facts';
import { byTheCycle, type Provenance } from '../../../../domain/kernel/log';
import { type CalendarDate, later } from '../../../../domain/kernel/values/calendar-date';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import type { Draft } from '../../../platform/store/hash-chain';
import type { Loaded } from '../../../platform/store/snapshots';
import type { Updated } from '../../../platform/store/streams';
import { withBasisOnAnswerOrFirst } from './basis';
import { Holders, type UnheldOptions } from './holders';

/** A decision, and the facts from outside the item that it rests on. */
interface DecisionWithFacts extends Decision {
  readonly facts?: Facts;
}

/** The one way to change an item: for transactions, requests, imports, annual prices and the daily cycle. */
export class ItemWriter {
  constructor(private readonly holders: Holders) {}

  /**
   * Finishes any other transaction that holds the item, and appends what `decide` makes of it.
   * Overdue work goes first, as the daily cycle's. Both parts record the rule set that made them.
   * `decide` runs again when another process writes first, and gives nothing to leave the item alone.
   */
  change(
    niin: Niin,
    provenance: Provenance,
    decide: (
      loaded: Loaded<Item>,
    ) => DecisionWithFacts | undefined | Promise<DecisionWithFacts | undefined>,
    options?: UnheldOptions<Item>,
  ): Promise<Updated<Item, ItemEvent>> {
    const write = async (loaded: Loaded<Item>): Promise<Draft<ItemEvent>[]> => {
      const decision = await decide(loaded);
      if (!decision) return [];
      const date = later(provenance.date, decision.date);
      return [
        ...withBasisOnAnswerOrFirst(decision.overdue, byTheCycle(date)),
        ...withBasisOnAnswerOrFirst(decision.events, { ...provenance, date }, decision.facts),
      ];
    };
    return this.holders.updateUnheld(catalogItem, niin, write, options);
  }

  /** Does an item's work that is due by a date. Says whether there was any. */
  async doDueWork(niin: Niin, through: CalendarDate, provenance: Provenance): Promise<boolean> {
    const { appended } = await this.change(niin, provenance, ({ state }) => ({
      date: provenance.date,
      overdue: settle(state, through),
      events: [],
    }));
    return appended.length > 0;
  }
}
