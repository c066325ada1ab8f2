import { Module } from '@nestjs/common';
import { AssociateCagesHandler } from './associate-cages';
import { GetIAndSFamilyHandler } from './get-i-and-s-family';
import { GetItemHandler } from './get-item';
import { ListDelinquenciesHandler } from './list-delinquencies';
import { ListFutureFileHandler } from './list-future-file';
import { ListRollUpsHandler } from './list-roll-ups';
import { GetNiinRangeHandler, SetNiinRangeHandler } from './niin-range';

@Module({
  providers: [
    GetItemHandler,
    ListFutureFileHandler,
    ListRollUpsHandler,
    ListDelinquenciesHandler,
    GetIAndSFamilyHandler,
    GetNiinRangeHandler,
    SetNiinRangeHandler,
    AssociateCagesHandler,
  ],
})
export class CatalogModule {}
