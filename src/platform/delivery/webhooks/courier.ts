import { BEGINNING, type Cursor } from '../../../../domain/kernel/cursor';
import type {
  Subscription,
  SubscriptionEvent,
} from '../../../../domain/kernel/delivery/subscription';
import {
  dueAt,
  fail,
  type Refusal,
  release,
  takeLease,
} from '../../../../domain/kernel/delivery/webhook';
import type { PublishedOutput } from '../../../../domain/kernel/output';
import type { OutputPlace } from '../../../../projections/kernel/outputs';
import { subscriptionNamed } from '../../../../projections/kernel/subscriptions';
import { PLATFORM } from '../../context/contexts';
import { FlisError, unlessLost } from '../../errors';
import { projectedThrough } from '../../read-models/checkpoint';
import { Cursors } from '../../read-models/cursors';
import type { ReadModels } from '../../read-models/read-models';
import type { Streams } from '../../store/streams';
import type { DeliverySettings } from '../delivery-settings';
import { Feed, Feeds } from '../outputs/feed';
import { BATCH } from '../outputs/follow-outputs';
import { pause, type Waker } from '../outputs/waker';
import type { Secrets } from '../secrets';
import { DELIVERY, type RestOn, type Subscriptions } from '../subscriptions/subscriptions';
import { NO_KEY } from '../subscriptions/view';
import { Deadlines } from './deadlines';
import { signedMessage } from './message';
import { Sender } from './sender';

/** What the couriers of one instance share. */
export interface Depot {
  /** The instance's name on a lease. */
  readonly holder: string;
  readonly subscriptions: Subscriptions;
  readonly readModels: ReadModels;
  readonly feeds: Feeds;
  readonly cursors: Cursors;
  readonly waker: Waker;
  readonly secrets: Secrets;
  readonly settings: DeliverySettings;
  readonly streams: Streams;
  /** The monotonic clock. */
  readonly elapsedMs: () => number;
  /** How long to let less busy instances go first for a free lease. */
  readonly courtesyMs: () => number;
}

interface Parcel {
  readonly output: PublishedOutput;
  readonly place?: OutputPlace;
}

/** Carries one webhook's outputs, one at a time, whenever this instance can get its lease. */
export class Courier {
  isSending = false;
  private readonly sender: Sender;
  private readonly deadlines: Deadlines;
  /** The time at which the webhook's state was last read. */
  private now = 0;
  /** The best guess at what a receiver's clock said then. */
  private receiversNow = 0;
  /**
   * How far the log was searched without a match, so that a webhook with a rare filter scans it
   * only once.
   */
  private clear = { generation: 0, through: BEGINNING };

  constructor(
    private readonly name: string,
    private readonly depot: Depot,
    private readonly signal: AbortSignal,
  ) {
    this.sender = new Sender(depot.settings);
    this.deadlines = new Deadlines(name, depot.streams, depot.elapsedMs);
  }

  /** Sends one batch, or waits until there may be one. */
  async step(): Promise<void> {
    const { readModels, feeds, subscriptions, waker, holder } = this.depot;
    const sql = await readModels.of(PLATFORM);
    const end = projectedThrough(sql);
    const webhook = await this.asOfNow(subscriptionNamed(sql, 'webhook', this.name));
    const { filter, generation } = webhook;
    const waitMs = dueAt(webhook, holder) - this.now;
    // The time is looked at again each second, in case the machine's clock is set.
    if (!filter || waitMs > 0)
      return waker.past(end, this.signal, filter ? Math.min(waitMs, 1_000) : Infinity);

    const reached = await subscriptions.reachedBy(webhook);
    const { through } = this.clear;
    const after = this.clear.generation === generation && through > reached ? through : reached;
    const read = (feed: Feed): { parcels: Parcel[]; searched: Cursor } => {
      const { items, searched } = feed.readOn(filter, after, BATCH);
      // Read now: a rebuild may replace the read models while a slow receiver takes its time.
      const parcels = items.map((output) => ({ output, place: feed.placeAt(output.cursor) }));
      return { parcels, searched };
    };
    const found = await feeds.readFrom(filter, after, read).catch(unlessLost);
    if (!found) {
      // The log was restored, so the next step goes on from the bookmark that it now holds.
      this.clear = { generation, through: BEGINNING };
      return;
    }
    const { parcels, searched } = found;
    if (parcels.length === 0) {
      this.clear = { generation, through: searched };
      return waker.past(end, this.signal);
    }
    // An instance that cannot sign must leave the lease to one that can.
    try {
      this.secretsOf(webhook);
    } catch (error) {
      if (this.holds(webhook)) await this.update((state) => release(state, holder, this.now));
      throw error;
    }
    const courtesyMs = this.holds(webhook) ? 0 : this.depot.courtesyMs();
    this.isSending = true;
    try {
      await pause(courtesyMs, this.signal);
      await this.deliver(webhook, parcels);
    } finally {
      this.isSending = false;
    }
  }

  /** Hands the lease back, so that another instance need not wait for it to run out. */
  async leave(): Promise<void> {
    this.sender.close();
    await this.update((state) => release(state, this.depot.holder, this.now));
  }

  private async deliver(read: Subscription, parcels: readonly Parcel[]): Promise<void> {
    const { holder, settings, cursors } = this.depot;
    let taken: OutputPlace | undefined;
    let refusal: Refusal | undefined;
    // False after a rewind or a deletion, and once another instance has moved the bookmark.
    const isAsRead = ({ filter, generation, after, url }: Subscription): boolean =>
      filter !== undefined &&
      generation === read.generation &&
      url === read.url &&
      after?.stream === read.after?.stream &&
      after?.revision === read.after?.revision;

    for (const { output, place } of parcels) {
      const webhook = await this.update((state) =>
        isAsRead(state) && !this.signal.aborted
          ? takeLease(state, holder, this.now, settings.timeoutMs)
          : [],
      );
      const maySend =
        isAsRead(webhook) && this.holds(webhook) && dueAt(webhook, holder) <= this.now;
      if (!maySend || !place || !webhook.url || this.signal.aborted) break;
      if (!(await cursors.isInLog(place.cursor, place.bookmark))) break;
      const message = signedMessage(
        output,
        place.recordedAt,
        this.secretsOf(webhook),
        new Date(this.receiversNow),
      );
      refusal = await this.sender.send(webhook.url, message, this.signal);
      if (refusal) break;
      taken = place;
    }

    await this.update(async (state, restOn) => {
      if (!isAsRead(state) || state.lease?.holder !== holder) return [];
      const events: SubscriptionEvent[] = [];
      if (taken && (await restOn(taken).then(() => true, unlessLost)))
        events.push({ type: 'OutputsAcknowledged', data: { through: taken.bookmark } });
      if (refusal && !this.signal.aborted) {
        // Up to a tenth longer, so that webhooks that failed together do not return together.
        const pauses = settings.pausesMs.map((ms) => Math.round(ms * (1 + Math.random() / 10)));
        events.push(fail(taken ? 0 : (state.failure?.attempts ?? 0), refusal, pauses, this.now));
      }
      return events;
    });
  }

  private holds({ lease }: Subscription): boolean {
    return lease?.holder === this.depot.holder && Date.parse(lease.until) > this.now;
  }

  private secretsOf({ secret, formerSecret: former }: Subscription): string[] {
    const { secrets } = this.depot;
    const current = secret && secrets.from(secret);
    if (!current) throw new FlisError('unavailable', NO_KEY);
    const old = former && Date.parse(former.until) > this.now && secrets.from(former);
    return old ? [current, old] : [current];
  }

  private async asOfNow(webhook: Subscription): Promise<Subscription> {
    const { now, system, holds } = await this.depot.streams.time.read();
    [this.now, this.receiversNow] = [now, holds && holds !== 'nothing' ? now : system];
    return this.deadlines.applyTo(webhook, now);
  }

  private async update(
    decide: (
      state: Subscription,
      restOn: RestOn,
    ) => SubscriptionEvent[] | Promise<SubscriptionEvent[]>,
  ): Promise<Subscription> {
    const id = { kind: 'webhook', name: this.name } as const;
    const decideNow = async (state: Subscription, restOn: RestOn): Promise<SubscriptionEvent[]> =>
      decide(await this.asOfNow(state), restOn);
    return this.asOfNow(await this.depot.subscriptions.update(id, 'server', decideNow, DELIVERY));
  }
}
