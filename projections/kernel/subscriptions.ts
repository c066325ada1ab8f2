import {
  type ActiveSubscription,
  isActive,
  type Subscription,
  type SubscriptionKind,
  SUBSCRIPTIONS,
} from '../../domain/kernel/delivery/subscription';
import { eventsOf, streamId } from '../../domain/kernel/log';
import type { Projection, Sql } from './projection';

const parsed = ({ json }: { json: string }): Subscription => JSON.parse(json) as Subscription;

export function subscriptionNamed(sql: Sql, kind: string, name: string): Subscription {
  const [row] = sql.all<{ json: string }>(
    'SELECT json FROM subscriptions WHERE kind = ? AND name = ?',
    kind,
    name,
  );
  return row ? parsed(row) : SUBSCRIPTIONS.subscription.initial(name);
}

export const activeSubscriptions = (sql: Sql, kind: SubscriptionKind): ActiveSubscription[] =>
  sql
    .all<{ json: string }>('SELECT json FROM subscriptions WHERE kind = ? ORDER BY name', kind)
    .map(parsed)
    .filter(isActive);

/** Each subscription and webhook as it now stands. */
export const subscriptions: Projection = {
  name: 'subscriptions',
  version: 1,
  schema: `
    CREATE TABLE subscriptions (
      kind TEXT NOT NULL, name TEXT NOT NULL, json TEXT NOT NULL, PRIMARY KEY (kind, name));`,
  handles: Object.values(SUBSCRIPTIONS),
  apply({ events }, sql) {
    for (const [kind, aggregate] of Object.entries(SUBSCRIPTIONS)) {
      for (const event of eventsOf(aggregate, events)) {
        const name = streamId(event);
        const json = JSON.stringify(aggregate.evolve(subscriptionNamed(sql, kind, name), event));
        sql.run('INSERT OR REPLACE INTO subscriptions VALUES (?, ?, ?)', kind, name, json);
      }
    }
  },
};
