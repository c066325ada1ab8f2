import { Injectable } from '@nestjs/common';
import Database from 'better-sqlite3';
import type { SubscriptionKind } from '../../../domain/kernel/delivery/subscription';
import { isParked } from '../../../domain/kernel/delivery/webhook';
import { dueItems } from '../../../projections/catalog/items/items';
import { countOutputs, logEnd } from '../../../projections/kernel/outputs';
import type { Sql } from '../../../projections/kernel/projection';
import { activeSubscriptions } from '../../../projections/kernel/subscriptions';
import { Clock } from '../clock/clock';
import { Subscriptions } from '../delivery/subscriptions/subscriptions';
import { ModelFiles } from '../read-models/model-files';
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
  readonly projectionSeconds: number;
  readonly overdueItems: number;
  readonly overdueDays: number;
  readonly subscribers: readonly SubscriberLag[];
}

/** Measures the work that waits. */
@Injectable()
export class Backlogs {
  constructor(
    private readonly settings: Settings,
    private readonly store: EventStore,
    private readonly clock: Clock,
    private readonly subscriptions: Subscriptions,
  ) {}

  /** It reads the read models as they stand. A query would first wait for the lag to be gone. */
  async read(): Promise<Backlog> {
    const path = new ModelFiles(this.settings.dataDir).current();
    const db = new Database(path, { readonly: true, timeout: 0 });
    try {
      const sql = new SqliteSql(db);
      const [unprojected] = await this.store.readAll(logEnd(sql), 1);
      const today = await this.clock.today();
      const [oldest] = dueItems(sql, today, 1);
      const [due] = sql.all<{ items: number }>(
        'SELECT count(*) AS items FROM items WHERE next_due IS NOT NULL AND next_due <= ?',
        today,
      );
      return {
        projectionSeconds: this.secondsSince(unprojected?.metadata.recordedAt),
        overdueItems: due?.items ?? 0,
        overdueDays: oldest ? (Date.parse(today) - Date.parse(oldest.date)) / DAY_MS : 0,
        subscribers: await this.subscribers(sql),
      };
    } finally {
      db.close();
    }
  }

  private async subscribers(sql: Sql): Promise<SubscriberLag[]> {
    const lags: SubscriberLag[] = [];
    for (const kind of KINDS) {
      for (const state of activeSubscriptions(sql, kind)) {
        const reached = await this.subscriptions.positionOf(state);
        const { total: outputs, since } = countOutputs(sql, state.filter, reached);
        const seconds = this.secondsSince(since);
        lags.push({ kind, name: state.name, outputs, seconds, parked: isParked(state) });
      }
    }
    return lags;
  }

  private secondsSince(instant?: string): number {
    return instant ? Math.max(0, this.settings.now().getTime() - Date.parse(instant)) / 1_000 : 0;
  }
}
