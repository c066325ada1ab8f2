import { type DynamicModule, Logger, Module, type OnApplicationBootstrap } from '@nestjs/common';
import { DeliveryModule } from '../delivery/delivery.module';
import { Admission } from './admission';
import { Backlogs } from './backlogs';
import { Metrics } from './metrics';
import { OperationController } from './operation.controller';
import { RequestLog } from './request-log';
import { ServerSettings } from './server-settings';

/** What a server needs to be run in earnest: limits, a log, health, metrics and an orderly stop. */
@Module({
  imports: [DeliveryModule],
  controllers: [OperationController],
  providers: [Admission, Backlogs, Metrics, RequestLog],
})
export class OperationModule implements OnApplicationBootstrap {
  constructor(private readonly settings: ServerSettings) {}

  static with(settings: ServerSettings): DynamicModule {
    return {
      module: OperationModule,
      providers: [{ provide: ServerSettings, useValue: settings }],
    };
  }

  onApplicationBootstrap(): void {
    for (const warning of this.settings.warnings) new Logger('Server').warn(warning);
  }
}
