import { Injectable } from '@nestjs/common';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { BEGINNING, type Cursor, cursorOf } from '../../../../domain/kernel/cursor';
import {
  type ActiveSubscription,
  type Bookmark,
  isActive,
  mayUse,
  type Subscription,
  type SubscriptionEvent,
  type SubscriptionKind,
  SUBSCRIPTIONS,
} from '../../../../domain/kernel/delivery/subscription';
import type { Cause } from '../../../../domain/kernel/log';
import { Clock } from '../../clock/clock';
import { FlisError } from '../../errors';
import { Cursors } from '../../read-models/cursors';
import { EventStore, type Premise } from '../../store/event-store';
import { Streams } from '../../store/streams';

export interface SubscriptionId {
  readonly kind: SubscriptionKind;
  readonly name: string;
}

/** The cause of what delivery writes as it goes, as against what a person sets up. */
export const DELIVERY: Cause = { kind: 'delivery' };

type Decided = readonly SubscriptionEvent[] | Promise<readonly SubscriptionEvent[]>;

/**
 * Ties a decision to the output whose bookmark it stores. After a restore that bookmark could name
 * another output, and all before that one would be skipped.
 * @throws LostCursor
 */
export type RestOn = (place: {
  readonly cursor: Cursor;
  readonly bookmark?: Bookmark;
}) => Promise<void>;

/** Another activity's subscription looks the same as none. */
export function inView(
  kind: SubscriptionKind,
  state: Subscription,
  caller: Caller,
): ActiveSubscription {
  if (isActive(state) && mayUse(caller, state.filter)) return state;
  throw new FlisError('not-found', `There is no ${kind} named ${state.name}.`);
}

/** The streams of subscriptions and webhooks. */
@Injectable()
export class Subscriptions {
  constructor(
    private readonly streams: Streams,
    private readonly store: EventStore,
    private readonly clock: Clock,
    private readonly cursors: Cursors,
  ) {}

  async update(
    { kind, name }: SubscriptionId,
    callerId: string,
    decide: (state: Subscription, restOn: RestOn) => Decided,
    cause: Cause = { kind: 'operator' },
  ): Promise<Subscription> {
    const updated = await this.streams.update(SUBSCRIPTIONS[kind], name, async ({ state }) => {
      const premises: Premise[] = [];
      const events = await decide(state, async ({ cursor, bookmark }) => {
        if (bookmark) premises.push(await this.cursors.premiseAt(cursor, bookmark));
      });
      if (events.length === 0) return [];
      const provenance = await this.clock.provenance(callerId, cause);
      return events.map((event) => ({ event, provenance, premises }));
    });
    return updated.state;
  }

  /** Changes a subscription that exists and that the caller may use. */
  change(
    id: SubscriptionId,
    caller: Caller,
    decide: (state: ActiveSubscription, restOn: RestOn) => Decided,
    cause?: Cause,
  ): Promise<Subscription> {
    return this.update(
      id,
      caller.id,
      (state, restOn) => decide(inView(id.kind, state, caller), restOn),
      cause,
    );
  }

  /** The cursor, in this store, of the output that a subscription last acknowledged. */
  async reachedBy({ name, after }: Subscription): Promise<Cursor> {
    if (!after) return BEGINNING;
    const [output] = await this.store.readStream(after.stream, after.revision, 1);
    if (!output)
      throw new FlisError(
        'unavailable',
        `The log lacks the output that ${name} last acknowledged. If it was just restored, try again.`,
      );
    return cursorOf(output);
  }
}
