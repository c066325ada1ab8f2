import { Injectable } from '@nestjs/common';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { BEGINNING, type Cursor, cursorOf } from '../../../../domain/kernel/cursor';
import {
  type ActiveSubscription,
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
import { EventStore } from '../../store/event-store';
import { drafts } from '../../store/hash-chain';
import { Streams } from '../../store/streams';

export interface SubscriptionId {
  readonly kind: SubscriptionKind;
  readonly name: string;
}

/** The cause of what delivery writes as it goes, as against what a person sets up. */
export const DELIVERY: Cause = { kind: 'delivery' };

type Decided = readonly SubscriptionEvent[] | Promise<readonly SubscriptionEvent[]>;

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
  ) {}

  async update(
    { kind, name }: SubscriptionId,
    callerId: string,
    decide: (state: Subscription) => Decided,
    cause: Cause = { kind: 'operator' },
  ): Promise<Subscription> {
    const updated = await this.streams.update(SUBSCRIPTIONS[kind], name, async ({ state }) => {
      const events = await decide(state);
      if (events.length === 0) return [];
      return drafts(events, await this.clock.provenance(callerId, cause));
    });
    return updated.state;
  }

  /** Changes a subscription that exists and that the caller may use. */
  change(
    id: SubscriptionId,
    caller: Caller,
    decide: (state: ActiveSubscription) => Decided,
    cause?: Cause,
  ): Promise<Subscription> {
    return this.update(id, caller.id, (state) => decide(inView(id.kind, state, caller)), cause);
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
