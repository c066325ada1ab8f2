import { type DynamicModule, Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD } from '@nestjs/core';
import { CatalogHttpModule } from '../../contexts/catalog/items/items.http-module';
import { SearchHttpModule } from '../../contexts/catalog/search/search.http-module';
import { StatisticsHttpModule } from '../../contexts/catalog/statistics/statistics.http-module';
import { SurchargeHttpModule } from '../../contexts/catalog/surcharge/surcharge.http-module';
import { SuspenseHttpModule } from '../../contexts/catalog/suspense/suspense.http-module';
import { TransactionsHttpModule } from '../../contexts/catalog/transactions/transactions.http-module';
import { AuditHttpModule } from '../../platform/audit/audit.http-module';
import { CalendarHttpModule } from '../../platform/cycle/calendar.http-module';
import { OutputsHttpModule } from '../../platform/delivery/outputs.http-module';
import { AccessGuard } from '../../platform/http/access';
import { ProblemDetailsFilter } from '../../platform/http/problem-details';
import { QueryGuard } from '../../platform/http/query-guard';
import { OperationModule } from '../../platform/operation/operation.module';
import type { ServerSettings } from '../../platform/operation/server-settings';
import type { EventStore } from '../../platform/store/event-store';
import type { Settings } from '../../platform/store/settings';
import { AppModule } from '../application/app.module';

/** The application as a server. A feature's HTTP module has its routes and what runs by itself. */
@Module({
  imports: [
    TransactionsHttpModule,
    SurchargeHttpModule,
    CatalogHttpModule,
    OutputsHttpModule,
    SuspenseHttpModule,
    AuditHttpModule,
    SearchHttpModule,
    StatisticsHttpModule,
    CalendarHttpModule,
  ],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_GUARD, useClass: QueryGuard },
    { provide: APP_FILTER, useClass: ProblemDetailsFilter },
  ],
})
export class HttpModule {
  static over(store: EventStore, settings: Settings, server: ServerSettings): DynamicModule {
    return {
      module: HttpModule,
      imports: [AppModule.over(store, settings), OperationModule.with(server)],
    };
  }
}
