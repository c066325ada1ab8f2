import { Module } from '@nestjs/common';
import { OpenRequests } from '../../../platform/delivery/outputs/open-requests';
import { ChangesController } from '../changes/changes.controller';
import { LookupController } from '../lookup/lookup.controller';
import { ListsController } from './lists.controller';

@Module({
  controllers: [LookupController, ListsController, ChangesController],
  providers: [OpenRequests],
})
export class ListsHttpModule {}
