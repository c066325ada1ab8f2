// The client's types come from here, so this file imports nothing of the server.
import { CURSOR } from '../../../../domain/kernel/cursor';
import { FAILURE, LEASE, SUBSCRIPTION_NAME } from '../../../../domain/kernel/delivery/subscription';
import { choice, instant, text, whole } from '../../../../domain/kernel/element';
import { described, group, list, required, type ValueOf } from '../../../../domain/kernel/shape';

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
        list: text('name of a list', 'bay-4'),
      }),
    ),
    listOwner: text("owner of the filter's list", 'KZ'),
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
