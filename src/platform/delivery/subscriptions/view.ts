import type {
  ActiveSubscription,
  Failure,
  Lease,
  OutputFilter,
} from '../../../../domain/kernel/delivery/subscription';
import { isParked } from '../../../../domain/kernel/delivery/webhook';
import type { Position } from '../../../../domain/kernel/log';
import { compact } from '../../../../domain/kernel/values/objects';
import { formatStockNumber, niinOf } from '../../../../domain/kernel/values/stock-number';
import { countOutputs } from '../../../../projections/kernel/outputs';
import type { Sql } from '../../../../projections/kernel/projection';

export const WEBHOOK_STATUSES = ['active', 'retrying', 'parked', 'no-key'] as const;

export interface SubscriptionView {
  readonly name: string;
  /** As a request gives it. An item is named by its NIIN, which outlasts a change of class. */
  readonly filter: Omit<OutputFilter, 'niin'> & { readonly nsn?: string };
  /** The last output that was acknowledged. */
  readonly cursor: Position;
  readonly generation: number;
  /** How many outputs wait, and when the oldest was written. */
  readonly lag: number;
  readonly waitingSince?: string;
}

export interface WebhookView extends SubscriptionView, Partial<Failure> {
  readonly url?: string;
  readonly status?: (typeof WEBHOOK_STATUSES)[number];
  readonly lease?: Lease;
}

export function subscriptionView(
  sql: Sql,
  { name, filter, generation }: ActiveSubscription,
  cursor: Position,
): SubscriptionView {
  const { total, since } = countOutputs(sql, filter, cursor);
  const { niin, ...lists } = filter;
  const asGiven = compact({ ...lists, nsn: niin && formatStockNumber({ niin: niinOf(niin) }) });
  return compact({ name, filter: asGiven, cursor, generation, lag: total, waitingSince: since });
}

export const NO_KEY =
  'Its secret comes from a key that this instance lacks. Set FLIS_WEBHOOK_KEY to that key, or rotate the secret.';

export function webhookStanding(
  webhook: ActiveSubscription,
  hasKey: boolean,
  now: Date,
): Omit<WebhookView, keyof SubscriptionView> {
  const { url, failure } = webhook;
  const lease = webhook.lease && new Date(webhook.lease.until) > now ? webhook.lease : undefined;
  if (isParked(webhook)) return { url, status: 'parked', ...failure };
  if (failure) return compact({ url, status: 'retrying', ...failure, lease });
  if (!hasKey && !lease) return { url, status: 'no-key', reason: NO_KEY };
  return compact({ url, status: 'active', lease });
}
