import 'reflect-metadata';
import { type DynamicModule, Module } from '@nestjs/common';
import { CqrsModule } from '@nestjs/cqrs';
import { AccessModule } from '../../platform/access/access.module';
import { AuditModule } from '../../platform/audit/audit.module';
import type { Contexts } from '../../platform/context/contexts';
import { CoreModule } from '../../platform/core.module';
import { CalendarModule } from '../../platform/cycle/calendar.module';
import { OutputsModule } from '../../platform/delivery/outputs.module';
import type { EventStore } from '../../platform/store/event-store';
import type { Settings } from '../../platform/store/settings';

/** Every command and query, with no way in. The CLI and the HTTP server both put it behind one. */
@Module({
  imports: [CqrsModule.forRoot(), AccessModule, AuditModule, CalendarModule, OutputsModule],
})
export class AppModule {
  static async over(
    store: EventStore,
    settings: Settings,
    contexts: Contexts,
  ): Promise<DynamicModule> {
    const parts = await Promise.all(contexts.all.map(async (each) => each.application?.()));
    const modules = parts.flatMap((part) => part?.modules ?? []);
    return { module: AppModule, imports: [CoreModule.over(store, settings, contexts), ...modules] };
  }
}
