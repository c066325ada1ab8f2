import { NestFactory } from '@nestjs/core';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { EventStore } from '../../platform/store/event-store';
import { connectStore } from '../../platform/store/open-store';
import type { Settings } from '../../platform/store/settings';
import { AppModule } from './app.module';

export interface Buses {
  readonly commands: CommandBus;
  readonly queries: QueryBus;
}

export interface Application extends Buses {
  close(): Promise<void>;
}

/** Starts the service without a server. Closing it closes the store. */
export async function openApplication(
  settings: Settings,
  opened?: EventStore,
): Promise<Application> {
  const store = opened ?? (await connectStore(settings));
  const app = await NestFactory.createApplicationContext(AppModule.over(store, settings), {
    logger: false,
    abortOnError: false,
  });
  return { commands: app.get(CommandBus), queries: app.get(QueryBus), close: () => app.close() };
}
