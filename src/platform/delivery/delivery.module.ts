import { Module } from '@nestjs/common';
import { DeliverySettings } from './delivery-settings';
import { Feeds } from './outputs/feed';
import { Waker } from './outputs/waker';
import { AcknowledgeHandler } from './subscriptions/acknowledge';
import { GetSubscriptionHandler, ListSubscriptionsHandler, Views } from './subscriptions/list';
import { ReadSubscriptionHandler } from './subscriptions/read';
import { RewindHandler } from './subscriptions/rewind';
import { SubscribeHandler } from './subscriptions/subscribe';
import { Subscriptions } from './subscriptions/subscriptions';
import { UnsubscribeHandler } from './subscriptions/unsubscribe';
import { RegisterWebhookHandler } from './webhooks/register';
import { ResumeWebhookHandler } from './webhooks/resume';
import { RotateSecretHandler } from './webhooks/rotate-secret';
import { Secrets } from './secrets';

@Module({
  providers: [
    { provide: DeliverySettings, useFactory: () => new DeliverySettings(process.env) },
    Feeds,
    Waker,
    Subscriptions,
    Secrets,
    Views,
    SubscribeHandler,
    ListSubscriptionsHandler,
    GetSubscriptionHandler,
    ReadSubscriptionHandler,
    AcknowledgeHandler,
    RewindHandler,
    UnsubscribeHandler,
    RegisterWebhookHandler,
    ResumeWebhookHandler,
    RotateSecretHandler,
  ],
  exports: [DeliverySettings, Feeds, Waker, Subscriptions, Secrets],
})
export class DeliveryModule {}
