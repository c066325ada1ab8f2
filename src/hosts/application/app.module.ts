import 'reflect-metadata';
import { type DynamicModule, Module } from '@nestjs/common';
import { CqrsModule } from '@nestjs/cqrs';
import { AccessModule } from '../../platform/access/access.module';
import { AuditModule } from '../../platform/audit/audit.module';
import { CalendarModule } from '../../platform/cycle/calendar.module';
import { CatalogModule } from '../../contexts/catalog/items/items.module';
import { CoreModule } from '../../platform/core.module';
import { ImportModule } from '../../contexts/catalog/import/import.module';
import { OutputsModule } from '../../platform/delivery/outputs.module';
import type { Settings } from '../../platform/store/settings';
import { SearchModule } from '../../contexts/catalog/search/search.module';
import { StatisticsModule } from '../../contexts/catalog/statistics/statistics.module';
import type { EventStore } from '../../platform/store/event-store';
import { SurchargeModule } from '../../contexts/catalog/surcharge/surcharge.module';
import { SuspenseModule } from '../../contexts/catalog/suspense/suspense.module';
import { TransactionsModule } from '../../contexts/catalog/transactions/transactions.module';

/** Every command and query, with no way in. The CLI and the HTTP server both put it behind one. */
@Module({
  imports: [
    CqrsModule.forRoot(),
    AccessModule,
    AuditModule,
    CalendarModule,
    CatalogModule,
    ImportModule,
    OutputsModule,
    SearchModule,
    StatisticsModule,
    SurchargeModule,
    SuspenseModule,
    TransactionsModule,
  ],
})
export class AppModule {
  static over(store: EventStore, settings: Settings): DynamicModule {
    return { module: AppModule, imports: [CoreModule.over(store, settings)] };
  }
}
