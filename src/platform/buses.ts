import type { CommandBus, QueryBus } from '@nestjs/cqrs';

export interface Buses {
  readonly commands: CommandBus;
  readonly queries: QueryBus;
}

/** The running service. Closing it closes its store. */
export interface Application extends Buses {
  close(): Promise<void>;
}
