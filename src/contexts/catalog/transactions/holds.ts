import { claim } from '../../../../domain/catalog/intake/claim';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import type { Holder } from '../../../../domain/catalog/model/item';
import type { Aggregate, DomainEvent } from '../../../../domain/kernel/event';
import type { Provenance } from '../../../../domain/kernel/log';
import { compact, same, sortedSet } from '../../../../domain/kernel/values/objects';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import { drafts } from '../../../platform/store/hash-chain';
import type { Premise } from '../../../platform/store/event-store';
import { type Holdable, Holders } from './holders';

/**
 * The claims and items that one attempt has to itself. Every attempt takes claims before items, and
 * each in sorted order, so that no two can deadlock.
 */
export class Holds {
  constructor(
    private readonly holders: Holders,
    private readonly holder: Holder,
    private readonly provenance: Provenance,
    private readonly restsOn: Premise,
    /** Whether the attempt's answer is in the log. */
    private readonly isDecided: () => Promise<boolean>,
  ) {}

  async take(claims: readonly string[], niins: readonly Niin[] = []): Promise<void> {
    const data = { date: this.provenance.date, ...this.holder };
    await this.takeEach(claim, claims, { type: 'Claimed', data });
    await this.takeEach(catalogItem, niins, { type: 'ItemHeld', data });
  }

  /** `niin` is the item that was changed under the claims. */
  async release(claims: readonly string[], niin?: Niin): Promise<void> {
    const { holders, holder, provenance } = this;
    const data = compact({ date: provenance.date, niin });
    for (const id of sortedSet(claims)) {
      await holders.streams.update(claim, id, ({ state }) =>
        same(state.heldBy, holder)
          ? drafts([{ type: 'ClaimReleased' as const, data }], provenance)
          : [],
      );
    }
  }

  private async takeEach<State extends Holdable, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    ids: readonly string[],
    taken: NoInfer<Event>,
  ): Promise<void> {
    const { holders, holder, provenance, restsOn } = this;
    // Two processes can drive one attempt. `isDone` looks for the answer after the stream has been
    // read, so that the slower one cannot take again what the faster has already released.
    const options = { holder, restsOn, isDone: this.isDecided };
    for (const id of sortedSet(ids))
      await holders.updateUnheld(
        aggregate,
        id,
        ({ state }) => (state.heldBy ? [] : drafts([taken], provenance)),
        options,
      );
  }
}
