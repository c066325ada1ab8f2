import { claim } from '../../../../domain/catalog/intake/claim';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import type { Holder } from '../../../../domain/catalog/model/item';
import type { Provenance } from '../../../../domain/kernel/log';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { compact, same, sortedSet } from '../../../../domain/kernel/values/objects';
import type { Niin } from '../../../../domain/kernel/values/stock-number';
import { FlisError } from '../../../platform/errors';
import { drafts } from '../../../platform/store/hash-chain';
import type { Streams } from '../../../platform/store/streams';

const MOST_HOLDERS = 200;

export interface Driver {
  readonly streams: Streams;
  readonly holder: Holder;
  readonly provenance: Provenance;
  /** Whether the holder's answer is in the log. */
  readonly isDecided: () => Promise<boolean>;
  /** Takes another transaction to its end. */
  readonly finish: (other: Holder) => Promise<unknown>;
}

/**
 * What one attempt has to itself. Nobody waits for a holder, which may have crashed: whoever meets
 * one finishes its work. All take claims before items, each in order, so no two can block each other.
 */
export class Holds {
  constructor(private readonly driver: Driver) {}

  async take(claims: readonly string[], niins: readonly Niin[] = []): Promise<void> {
    const { streams, holder, provenance } = this.driver;
    const data: Holder & { date: CalendarDate } = { date: provenance.date, ...holder };
    for (const id of sortedSet(claims)) {
      await this.whenFree((isFree) =>
        streams.update(claim, id, async ({ state }) =>
          (await this.mayTake(state, isFree))
            ? drafts([{ type: 'Claimed' as const, data }], provenance)
            : [],
        ),
      );
    }
    for (const niin of sortedSet(niins)) {
      await this.whenFree((isFree) =>
        streams.update(catalogItem, niin, async ({ state }) =>
          (await this.mayTake(state, isFree))
            ? drafts([{ type: 'ItemHeld' as const, data }], provenance)
            : [],
        ),
      );
    }
  }

  /** `niin` is the item that was changed under the claims. */
  async release(claims: readonly string[], niin?: Niin): Promise<void> {
    const { streams, provenance } = this.driver;
    const data = compact({ date: provenance.date, niin });
    for (const id of sortedSet(claims)) {
      await streams.update(claim, id, ({ state }) =>
        this.has(state) ? drafts([{ type: 'ClaimReleased' as const, data }], provenance) : [],
      );
    }
  }

  has({ heldBy }: Held): boolean {
    return same(heldBy, this.driver.holder);
  }

  /** Repeats an update until it finds its stream free, and finishes each holder that it meets. */
  async whenFree<T>(update: (isFree: (state: Held) => boolean) => Promise<T>): Promise<T> {
    for (let tries = 0; tries < MOST_HOLDERS; tries += 1) {
      const met: { other?: Holder } = {};
      const result = await update((state) => {
        met.other = this.has(state) ? undefined : state.heldBy;
        return !state.heldBy;
      });
      if (!met.other) return result;
      await this.driver.finish(met.other);
    }
    throw new FlisError(
      'unavailable',
      `Other transactions keep holding what ${this.driver.holder.dcn} needs. Try again.`,
    );
  }

  /**
   * The answer is looked for after the stream was read, so that a late driver takes nothing again.
   * Once decided, it minds no other holder: that one may need what it has yet to release.
   */
  private async mayTake(state: Held, isFree: (state: Held) => boolean): Promise<boolean> {
    return !(await this.driver.isDecided()) && isFree(state);
  }
}

interface Held {
  readonly heldBy?: Holder;
}
