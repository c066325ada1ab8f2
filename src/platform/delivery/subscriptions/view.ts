import type { Cursor } from '../../../../domain/kernel/cursor';
import { ownerAndName } from '../../../../domain/kernel/delivery/item-list';
import type { ActiveSubscription } from '../../../../domain/kernel/delivery/subscription';
import { isParked } from '../../../../domain/kernel/delivery/webhook';
import { compact } from '../../../../domain/kernel/values/objects';
import { formatStockNumber, niinOf } from '../../../../domain/kernel/values/stock-number';
import { Feed } from '../outputs/feed';
import type { SubscriptionView, WebhookView } from './answers';

export function subscriptionView(
  feed: Feed,
  { name, filter, generation }: ActiveSubscription,
  cursor: Cursor,
): SubscriptionView {
  const { total, since } = feed.count(filter, cursor);
  const { niin, list: key, ...codes } = filter;
  const list = key === undefined ? key : ownerAndName(key);
  const asGiven = compact({
    ...codes,
    nsn: niin && formatStockNumber({ niin: niinOf(niin) }),
    list: list?.name,
  });
  return compact({
    name,
    filter: asGiven,
    listOwner: list?.owner,
    cursor,
    generation,
    lag: total,
    waitingSince: since,
  });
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
