import { type DynamicModule, Module, type OnApplicationShutdown } from '@nestjs/common';
import { Clock } from './clock/clock';
import { Contexts } from './context/contexts';
import { ItemLists } from './lists/item-lists';
import { Cursors } from './read-models/cursors';
import { ReadModels } from './read-models/read-models';
import { EventStore } from './store/event-store';
import { Settings } from './store/settings';
import { Streams } from './store/streams';

/** What every feature stands on: the log, its aggregates, the read models and the date. */
@Module({})
export class CoreModule implements OnApplicationShutdown {
  constructor(
    private readonly store: EventStore,
    private readonly readModels: ReadModels,
  ) {}

  static over(store: EventStore, settings: Settings, contexts: Contexts): DynamicModule {
    const providers = [
      { provide: Settings, useValue: settings },
      { provide: EventStore, useValue: store },
      { provide: Contexts, useValue: contexts },
      Streams,
      ReadModels,
      Cursors,
      Clock,
      ItemLists,
    ];
    return { module: CoreModule, global: true, providers, exports: providers };
  }

  async onApplicationShutdown(): Promise<void> {
    await this.readModels.close();
    await this.store.close();
  }
}
