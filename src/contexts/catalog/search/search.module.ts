import { Module } from '@nestjs/common';
import { GetCageHandler } from './get-cage';
import { SearchItemsHandler } from './search-items';

@Module({ providers: [GetCageHandler, SearchItemsHandler] })
export class SearchModule {}
