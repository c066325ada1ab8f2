import { type DynamicModule, Module } from '@nestjs/common';
import { TransactionsModule } from '../../contexts/catalog/transactions/transactions.module';
import { DeliveryModule } from '../../platform/delivery/delivery.module';
import { DictionaryController, SERVER_OPTIONS, type ServerOptions } from './dictionary.controller';
import { LatestOutputs } from './latest-outputs';
import { Previews } from './previews';
import { PreviewsController } from './previews.controller';
import { ShownContexts } from './shown-contexts';
import { Workload } from './workload';
import { WorkloadController } from './workload.controller';

/** The routes that a user interface needs. They are public API, but for the dictionary's `forms`. */
@Module({
  controllers: [DictionaryController, PreviewsController, WorkloadController],
  providers: [LatestOutputs, Previews, ShownContexts, Workload],
})
export class ConsoleApiModule {
  static with(options: ServerOptions): DynamicModule {
    return {
      module: ConsoleApiModule,
      imports: [DeliveryModule, TransactionsModule],
      providers: [{ provide: SERVER_OPTIONS, useValue: options }],
    };
  }
}
