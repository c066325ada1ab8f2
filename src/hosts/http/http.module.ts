import { type DynamicModule, Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD } from '@nestjs/core';
import { AuditHttpModule } from '../../platform/audit/audit.http-module';
import { Contexts } from '../../platform/context/contexts';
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
import { AsyncApiController } from './asyncapi/asyncapi.controller';

/** The application as a server. A feature's HTTP module has its routes and what runs by itself. */
@Module({
  controllers: [AsyncApiController],
  providers: [
    { provide: APP_GUARD, useClass: AccessGuard },
    { provide: APP_GUARD, useClass: QueryGuard },
    { provide: APP_FILTER, useClass: ProblemDetailsFilter },
  ],
})
export class HttpModule {
  static async over(
    store: EventStore,
    settings: Settings,
    server: ServerSettings,
    contexts: Contexts,
  ): Promise<DynamicModule> {
    const routes = await Promise.all(contexts.all.map(async (each) => each.httpModules?.() ?? []));
    return {
      module: HttpModule,
      imports: [
        ...routes.flat(),
        OutputsHttpModule,
        AuditHttpModule,
        CalendarHttpModule,
        await AppModule.over(store, settings, contexts),
        OperationModule.with(server),
      ],
    };
  }
}
