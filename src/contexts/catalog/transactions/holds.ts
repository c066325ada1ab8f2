import { claim } from '../../../../domain/catalog/intake/claim';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import type { Holder } from '../../../../domain/catalog/model/item';
import type { Provenance } from '../../../../domain/kernel/log';
import { compact, same, sortedSet } from '../../../../domain/kernel/values/objects';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import { drafts } from '../../../platform/store/hash-chain';
import { Holders } from './holders';

/**
 * The claims and items that one attempt has to itself. Every attempt takes claims before items, and
 * each in sorted order, so that no two can deadlock.
 */
export class Holds {
  constructor(
    private readonly holders: Holders,
    private readonly holder: Holder,
    private readonly provenance: Provenance,
    /** Whether the attempt's answer is in the log. */
    private readonly isDecided: () => Promise<boolean>,
  ) {}

  async take(claims: readonly string[], niins: readonly Niin[] = []): Promise<void> {
    const { holders, holder, provenance } = this;
    const data = { date: provenance.date, ...holder };
    // Two processes can drive one attempt. `isDone` looks for the answer after the stream has been
    // read, so that the slower one cannot take again what the faster has already released.
    const options = { holder, isDone: this.isDecided };
    for (const id of sortedSet(claims))
      await holders.whenFree(
        claim,
        id,
        ({ state }) =>
          state.heldBy ? [] : drafts([{ type: 'Claimed' as const, data }], provenance),
        options,
      );
    for (const niin of sortedSet(niins))
      await holders.whenFree(
        catalogItem,
        niin,
        ({ state }) =>
          state.heldBy ? [] : drafts([{ type: 'ItemHeld' as const, data }], provenance),
        options,
      );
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
}
