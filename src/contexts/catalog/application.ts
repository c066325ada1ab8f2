import type { ContextApplication } from '../../platform/context/context';
import { TraceModule } from './audit/trace.module';
import { ImportModule } from './import/import.module';
import { CatalogModule } from './items/items.module';
import { ListsModule } from './lists/lists.module';
import { SearchModule } from './search/search.module';
import { StatisticsModule } from './statistics/statistics.module';
import { SurchargeModule } from './surcharge/surcharge.module';
import { SuspenseModule } from './suspense/suspense.module';
import { CatalogCycle } from './transactions/catalog-cycle';
import { TransactionsModule } from './transactions/transactions.module';

export const application: ContextApplication = {
  modules: [
    CatalogModule,
    ImportModule,
    ListsModule,
    SearchModule,
    StatisticsModule,
    SurchargeModule,
    SuspenseModule,
    TraceModule,
    TransactionsModule,
  ],
  cycle: CatalogCycle,
};
