// A request keeps its items to itself, and some transactions a claim, until they are done. Nobody
// waits for such a holder, which may have crashed: whoever meets one finishes its work.
import type { Holder } from '../../../../domain/catalog/model/item';
import type { Aggregate, DomainEvent } from '../../../../domain/kernel/event';
import { streamName } from '../../../../domain/kernel/log';
import { same } from '../../../../domain/kernel/values/objects';
import { FlisError } from '../../../platform/errors';
import type { Draft } from '../../../platform/store/hash-chain';
import type { Loaded } from '../../../platform/store/snapshots';
import { Streams, type Updated, type UpdateOptions } from '../../../platform/store/streams';

const MOST_HOLDERS = 200;

export interface Holdable {
  readonly heldBy?: Holder;
}

export interface UnheldOptions<State> extends UpdateOptions<State> {
  /** The attempt that is writing. Its own hold does not stand in its way. */
  readonly holder?: Holder;
  /**
   * Whether this write has already been made. It is asked before any other holder is finished.
   * Otherwise a writer that is done could start to finish a holder that needs something which this
   * writer has yet to release, and each would wait for the other.
   */
  readonly isDone?: (loaded: Loaded<State>) => boolean | Promise<boolean>;
}

export class Holders {
  constructor(
    readonly streams: Streams,
    /** Takes another transaction to its end. */
    private readonly finish: (other: Holder) => Promise<unknown>,
  ) {}

  /** Updates a stream once no other transaction holds it. */
  async updateUnheld<State extends Holdable, Event extends DomainEvent>(
    aggregate: Aggregate<State, Event>,
    id: string,
    decide: (loaded: Loaded<State>) => readonly Draft<Event>[] | Promise<readonly Draft<Event>[]>,
    { holder, isDone, ...options }: UnheldOptions<State> = {},
  ): Promise<Updated<State, Event>> {
    for (let tries = 0; tries < MOST_HOLDERS; tries += 1) {
      const met: { other?: Holder } = {};
      const updated = await this.streams.update(
        aggregate,
        id,
        async (loaded) => {
          met.other = undefined;
          if (await isDone?.(loaded)) return [];
          const { heldBy } = loaded.state;
          if (!heldBy || same(heldBy, holder)) return decide(loaded);
          met.other = heldBy;
          return [];
        },
        options,
      );
      if (!met.other) return updated;
      await this.finish(met.other);
    }
    const needed = holder ? `what ${holder.dcn} needs` : streamName(aggregate, id);
    throw new FlisError('unavailable', `Other transactions keep holding ${needed}. Try again.`);
  }
}
