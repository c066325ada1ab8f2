import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { dueItems } from '../../../projections/catalog/items/items';
import { Clock } from '../clock/clock';
import type { ClockStatus } from '../clock/clock-reading';
import { ReadModels } from '../read-models/read-models';

export class ReadClock extends Query<ClockStatus> {}

@QueryHandler(ReadClock)
export class ReadClockHandler implements IQueryHandler<ReadClock> {
  constructor(
    private readonly clock: Clock,
    private readonly readModels: ReadModels,
  ) {}

  async execute(): Promise<ClockStatus> {
    const reading = await this.clock.read();
    const [overdue] = dueItems(await this.readModels.current(), reading.date, 1);
    return overdue ? { ...reading, overdueSince: overdue.date } : reading;
  }
}
