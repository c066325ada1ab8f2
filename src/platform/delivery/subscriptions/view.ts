import {
  type ActiveSubscription,
  FAILURE,
  LEASE,
  SUBSCRIPTION_NAME,
} from '../../../../domain/kernel/delivery/subscription';
import { isParked } from '../../../../domain/kernel/delivery/webhook';
import { choice, instant, text, whole } from '../../../../domain/kernel/element';
import { CURSOR, type Position } from '../../../../domain/kernel/log';
import { described, group, list, required, type ValueOf } from '../../../../domain/kernel/shape';
import { compact } from '../../../../domain/kernel/values/objects';
import { formatStockNumber, niinOf } from '../../../../domain/kernel/values/stock-number';
import { Feed } from '../outputs/feed';

export const WEBHOOK_STATUSES = ['active', 'retrying', 'parked', 'no-key'] as const;

export const SUBSCRIPTION = group(
  {
    name: required(SUBSCRIPTION_NAME),
    filter: required(
      group({
        to: list(text('recipient', 'DAAS')),
        dic: list(text('output DIC', 'KSS')),
        nsn: text('NIIN', '01-900-0001', {
          description: 'It names the item, since it outlasts a change of class.',
        }),
        fsc: list(text('supply class or group', '5305')),
      }),
    ),
    cursor: required(described(CURSOR, 'That of the last output that was acknowledged.')),
    generation: required(described(whole('generation', 1), 'It rises with each rewind.')),
    lag: required(described(whole('lag', 3), 'How many outputs wait.')),
    waitingSince: instant('instant at which the oldest of them was written'),
  },
  { title: 'Subscription' },
);

export type SubscriptionView = ValueOf<typeof SUBSCRIPTION>;

/** A webhook is a subscription with more fields. */
export const WEBHOOK = group(
  {
    ...SUBSCRIPTION.fields,
    url: text('URL', 'https://supply.example/flis'),
    status: choice('status', WEBHOOK_STATUSES),
    ...FAILURE,
    lease: LEASE,
  },
  { title: 'Webhook' },
);

export type WebhookView = ValueOf<typeof WEBHOOK>;

export function subscriptionView(
  feed: Feed,
  { name, filter, generation }: ActiveSubscription,
  cursor: Position,
): SubscriptionView {
  const { total, since } = feed.count(filter, cursor);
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
