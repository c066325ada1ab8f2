import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { CalendarDate } from '../../../domain/kernel/values/calendar-date';
import { dueItems } from '../../../projections/catalog/items/items';
import { Clock, type ClockReading } from '../clock/clock';
import { ReadModels } from '../read-models/read-models';

export interface ClockStatus extends ClockReading {
  /** The earliest day whose work the daily cycle has not done. */
  readonly overdueSince?: CalendarDate;
}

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
