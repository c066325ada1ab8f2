import { type DynamicModule, Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD } from '@nestjs/core';
import { AppModule } from '../app.module';
import { AuditHttpModule } from '../audit/audit.http-module';
import { CalendarHttpModule } from '../calendar/calendar.http-module';
import { CatalogHttpModule } from '../catalog/catalog.http-module';
import { OperationModule } from '../operation/operation.module';
import type { ServerSettings } from '../operation/server-settings';
import { OutputsHttpModule } from '../outputs/outputs.http-module';
import { SearchHttpModule } from '../search/search.http-module';
import { StatisticsHttpModule } from '../statistics/statistics.http-module';
import { SurchargeHttpModule } from '../surcharge/surcharge.http-module';
import { SuspenseHttpModule } from '../suspense/suspense.http-module';
import { TransactionsHttpModule } from '../transactions/transactions.http-module';
import type { Settings } from '../settings';
import type { EventStore } from '../store/event-store';
import { AccessGuard } from './access';
import { ProblemDetailsFilter } from './problem-details';
import { QueryGuard } from './query-guard';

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
