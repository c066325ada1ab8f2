import { NestFactory } from '@nestjs/core';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { Application } from '../../platform/buses';
import { note } from '../../platform/cli/terminal';
import type { Context } from '../../platform/context/context';
import { Contexts } from '../../platform/context/contexts';
import { ReadModels } from '../../platform/read-models/read-models';
import type { EventStore } from '../../platform/store/event-store';
import { connectStore } from '../../platform/store/open-store';
import type { Settings } from '../../platform/store/settings';
import { CONTEXTS } from '../contexts';
import { AppModule } from './app.module';
import { contextsInUse, withNeeded } from './contexts-to-load';

/** Starts the service without a server. Closing it closes the store. */
export async function openApplication(
  settings: Settings,
  opened?: EventStore,
  list = CONTEXTS,
): Promise<Application> {
  const contexts = await Contexts.load(list);
  const store = opened ?? (await connectStore(settings, note));
  const app = await NestFactory.createApplicationContext(
    await AppModule.over(store, settings, contexts),
    {
      logger: false,
      abortOnError: false,
    },
  );
  app.get(ReadModels).onLoss = note;
  return { commands: app.get(CommandBus), queries: app.get(QueryBus), close: () => app.close() };
}

/** For a command of one context. */
export const openForContext = (
  settings: Settings,
  list: readonly Context[],
  name: string,
): Promise<Application> => openApplication(settings, undefined, withNeeded(list, [name]));

/** For a command of the host's own, which serves whatever contexts the store uses. */
export async function openForStore(
  settings: Settings,
  list: readonly Context[],
): Promise<Application> {
  const store = await connectStore(settings, note);
  return openApplication(settings, store, await contextsInUse(list, store, settings));
}
