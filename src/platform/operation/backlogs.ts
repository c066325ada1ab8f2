import { Injectable } from '@nestjs/common';
import Database from 'better-sqlite3';
import { positionIn } from '../../../domain/kernel/cursor';
import type { SubscriptionKind } from '../../../domain/kernel/delivery/subscription';
import { isParked } from '../../../domain/kernel/delivery/webhook';
import { countDue, firstDueDate } from '../../../projections/kernel/due-work';
import type { Sql } from '../../../projections/kernel/projection';
import { activeSubscriptions } from '../../../projections/kernel/subscriptions';
import { Clock } from '../clock/clock';
import type { ClockReading } from '../clock/clock-reading';
import type { ContextModel } from '../context/context';
import { categoriesOf, Contexts, type LoadedContext, PLATFORM } from '../context/contexts';
import { Feed } from '../delivery/outputs/feed';
import { Subscriptions } from '../delivery/subscriptions/subscriptions';
import { projectedThrough } from '../read-models/checkpoint';
import { ModelFiles } from '../read-models/model-files';
import { logHasAny } from '../read-models/model-set';
import { SqliteSql } from '../read-models/sqlite-sql';
import { EventStore } from '../store/event-store';
import { Settings } from '../store/settings';

const KINDS: readonly SubscriptionKind[] = ['subscription', 'webhook'];
const DAY_MS = 86_400_000;

interface SubscriberLag {
  readonly kind: SubscriptionKind;
  readonly name: string;
  readonly outputs: number;
  readonly seconds: number;
  readonly parked: boolean;
}

export interface Backlog {
  readonly clock: ClockReading;
  readonly projectionSeconds: number;
  readonly overdueItems: number;
  readonly overdueDays: number;
  readonly subscribers: readonly SubscriberLag[];
  /** The gauges that the contexts declare. */
  readonly gauges: ReturnType<NonNullable<ContextModel['gauges']>>;
}

/** Measures the work that waits. */
@Injectable()
export class Backlogs {
  constructor(
    private readonly settings: Settings,
    private readonly store: EventStore,
    private readonly clock: Clock,
    private readonly subscriptions: Subscriptions,
    private readonly contexts: Contexts,
  ) {}

  /** It reads the read models as they stand. A query would first wait for the lag to be gone. */
  async read(): Promise<Backlog> {
    const opened: Database.Database[] = [];
    const open = (owner: string): Sql => {
      const path = new ModelFiles(this.settings.dataDir, owner).current();
      const db = new Database(path, { readonly: true, timeout: 0 });
      opened.push(db);
      return new SqliteSql(db);
    };
    try {
      const platform = open(PLATFORM);
      const through = projectedThrough(platform);
      const inUse = this.contexts.all
        .filter((context) => logHasAny(platform, categoriesOf(context)))
        .map((context) => [context, open(context.name)] as const);
      return await this.measure(platform, inUse, new Feed(through, inUse, platform));
    } finally {
      for (const db of opened) db.close();
    }
  }

  private async measure(
    platform: Sql,
    inUse: readonly (readonly [LoadedContext, Sql])[],
    feed: Feed,
  ): Promise<Backlog> {
    const [unprojected] = await this.store.readAll(positionIn(feed.end), 1);
    const [clock, now] = await Promise.all([this.clock.read(), this.clock.now()]);
    const today = clock.date;
    const [oldest] = inUse
      .flatMap(([{ dueWork = [] }, sql]) => firstDueDate(sql, dueWork, today) ?? [])
      .sort();
    return {
      clock,
      projectionSeconds: secondsBetween(unprojected?.metadata.recordedAt, now),
      overdueItems: inUse
        .flatMap(([{ dueWork = [] }, sql]) => dueWork.map((work) => countDue(sql, work, today)))
        .reduce((sum, each) => sum + each, 0),
      overdueDays: oldest ? (Date.parse(today) - Date.parse(oldest)) / DAY_MS : 0,
      subscribers: await this.subscribers(platform, feed, now),
      gauges: Object.fromEntries(
        inUse.flatMap(([{ gauges }, sql]) => Object.entries(gauges?.(sql, today) ?? {})),
      ),
    };
  }

  private async subscribers(platform: Sql, feed: Feed, now: Date): Promise<SubscriberLag[]> {
    const lags: SubscriberLag[] = [];
    for (const kind of KINDS) {
      for (const state of activeSubscriptions(platform, kind)) {
        const reached = await this.subscriptions.reachedBy(state);
        const { total: outputs, since } = feed.count(state.filter, reached);
        const seconds = secondsBetween(since, now);
        lags.push({ kind, name: state.name, outputs, seconds, parked: isParked(state) });
      }
    }
    return lags;
  }
}

const secondsBetween = (instant: string | undefined, now: Date): number =>
  instant ? Math.max(0, now.getTime() - Date.parse(instant)) / 1_000 : 0;
