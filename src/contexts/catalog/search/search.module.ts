import { Module } from '@nestjs/common';
import { GetCageHandler } from './get-cage';
import { GetDescriptionHandler } from './get-description';
import { SearchItemsHandler } from './search-items';

@Module({ providers: [GetDescriptionHandler, GetCageHandler, SearchItemsHandler] })
export class SearchModule {}
