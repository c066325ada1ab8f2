import { Module } from '@nestjs/common';
import { DeliveryModule } from '../../../platform/delivery/delivery.module';
import { ChangeFeed } from '../changes/change-feed';
import { WarnOfLateExtractHandler } from '../changes/late-extract';
import { ListChangesHandler } from '../changes/list-changes';
import { GatherItemsHandler } from '../lookup/gather-items';
import { LookUpFileHandler } from '../lookup/look-up-file';
import { Lookups } from '../lookup/lookups';
import {
  DeleteListHandler,
  ListListsHandler,
  SaveListHandler,
  ShowListHandler,
} from './saved-lists';

/** All that answers people's own lists: look-ups, saved lists and changes. */
@Module({
  imports: [DeliveryModule],
  providers: [
    Lookups,
    LookUpFileHandler,
    GatherItemsHandler,
    SaveListHandler,
    ShowListHandler,
    ListListsHandler,
    DeleteListHandler,
    ChangeFeed,
    ListChangesHandler,
    WarnOfLateExtractHandler,
  ],
})
export class ListsModule {}
