import { Module } from '@nestjs/common';
import { DeliveryModule } from './delivery.module';
import { OpenRequests } from './outputs/open-requests';
import { OutputsController } from './outputs/outputs.controller';
import { SubscriptionsController } from './subscriptions/subscriptions.controller';
import { Dispatcher } from './webhooks/dispatcher';
import { WebhooksController } from './webhooks/webhooks.controller';

@Module({
  imports: [DeliveryModule],
  controllers: [OutputsController, SubscriptionsController, WebhooksController],
  providers: [OpenRequests, Dispatcher],
})
export class OutputsHttpModule {}
