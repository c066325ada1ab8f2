import { Module } from '@nestjs/common';
import { DeliveryModule } from './delivery.module';
import { FollowOutputsHandler } from './outputs/follow-outputs';
import { ListOutputsHandler } from './outputs/list-outputs';

@Module({ imports: [DeliveryModule], providers: [ListOutputsHandler, FollowOutputsHandler] })
export class OutputsModule {}
