import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import {
  type BeforeApplicationShutdown,
  Injectable,
  Logger,
  type OnApplicationBootstrap,
} from '@nestjs/common';
import { activeSubscriptions } from '../../../../projections/kernel/subscriptions';
import { PLATFORM } from '../../context/contexts';
import { messageOf } from '../../errors';
import { projectedThrough } from '../../read-models/checkpoint';
import { Cursors } from '../../read-models/cursors';
import { ReadModels } from '../../read-models/read-models';
import { Settings } from '../../store/settings';
import { Streams } from '../../store/streams';
import { DeliverySettings } from '../delivery-settings';
import { Feeds } from '../outputs/feed';
import { pause, Waker } from '../outputs/waker';
import { Secrets } from '../secrets';
import { Subscriptions } from '../subscriptions/subscriptions';
import { Courier, type Depot } from './courier';

const AFTER_ERROR_MS = 1_000;
const COURTESY_MS = 50;
const MOST_COURTESY_MS = 1_000;

interface Round {
  readonly courier: Courier;
  readonly stop: AbortController;
}

/** Keeps a courier running for each webhook, for as long as the server runs. */
@Injectable()
export class Dispatcher implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly logger = new Logger('Webhooks');
  private readonly stop = new AbortController();
  private readonly rounds = new Map<string, Round>();
  private readonly running = new Set<Promise<void>>();
  private readonly depot: Depot;

  constructor(
    private readonly readModels: ReadModels,
    private readonly waker: Waker,
    feeds: Feeds,
    cursors: Cursors,
    subscriptions: Subscriptions,
    secrets: Secrets,
    settings: DeliverySettings,
    streams: Streams,
    { now, elapsedMs = () => now().getTime() }: Settings,
  ) {
    this.depot = {
      holder: `${hostname()}:${process.pid}:${randomBytes(4).toString('hex')}`,
      readModels,
      feeds,
      cursors,
      waker,
      subscriptions,
      secrets,
      settings,
      streams,
      elapsedMs,
      courtesyMs: () => {
        const busy = [...this.rounds.values()].filter(({ courier }) => courier.isSending).length;
        return Math.min(busy * COURTESY_MS, MOST_COURTESY_MS);
      },
    };
  }

  onApplicationBootstrap(): void {
    this.track(this.repeat('The list of webhooks', () => this.muster(), this.stop.signal));
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.stop.abort();
    for (const { stop } of this.rounds.values()) stop.abort();
    await Promise.all(this.running);
  }

  private async muster(): Promise<void> {
    const sql = await this.readModels.of(PLATFORM);
    if (this.stop.signal.aborted) return;
    const end = projectedThrough(sql);
    const names = new Set(activeSubscriptions(sql, 'webhook').map(({ name }) => name));
    for (const [name, { stop }] of this.rounds) if (!names.has(name)) stop.abort();
    for (const name of names) if (!this.rounds.has(name)) this.track(this.round(name));
    // A name that is used again waits for its old courier to leave, which the log does not show.
    await this.waker.past(end, this.stop.signal, AFTER_ERROR_MS);
  }

  private async round(name: string): Promise<void> {
    const stop = new AbortController();
    const courier = new Courier(name, this.depot, stop.signal);
    this.rounds.set(name, { courier, stop });
    await this.repeat(`Webhook ${name}`, () => courier.step(), stop.signal);
    await courier.leave().catch((error: unknown) => {
      this.logger.warn(`Webhook ${name} keeps its lease until it runs out: ${messageOf(error)}`);
    });
    this.rounds.delete(name);
  }

  /**
   * Runs a step again and again until the signal aborts. An error is logged, and the step is tried
   * again.
   */
  private async repeat(
    what: string,
    step: () => Promise<void>,
    signal: AbortSignal,
  ): Promise<void> {
    let lastFailure: string | undefined;
    while (!signal.aborted) {
      try {
        await step();
        lastFailure = undefined;
      } catch (error) {
        const failure = messageOf(error);
        if (failure !== lastFailure) this.logger.error(`${what} will be tried again: ${failure}`);
        lastFailure = failure;
        await pause(AFTER_ERROR_MS, signal);
      }
    }
  }

  private track(work: Promise<void>): void {
    this.running.add(work);
    void work.finally(() => this.running.delete(work));
  }
}
