import { TraceHttpModule } from './audit/trace.http-module';
import { ImportHttpModule } from './import/import.http-module';
import { CatalogHttpModule } from './items/items.http-module';
import { ListsHttpModule } from './lists/lists.http-module';
import { SearchHttpModule } from './search/search.http-module';
import { StatisticsHttpModule } from './statistics/statistics.http-module';
import { SurchargeHttpModule } from './surcharge/surcharge.http-module';
import { SuspenseHttpModule } from './suspense/suspense.http-module';
import { TransactionsHttpModule } from './transactions/transactions.http-module';

export const httpModules = [
  TransactionsHttpModule,
  SurchargeHttpModule,
  CatalogHttpModule,
  ImportHttpModule,
  SuspenseHttpModule,
  TraceHttpModule,
  ListsHttpModule,
  SearchHttpModule,
  StatisticsHttpModule,
];
