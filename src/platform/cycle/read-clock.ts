import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { Clock } from '../clock/clock';
import type { ClockStatus } from '../clock/clock-reading';
import { Contexts } from '../context/contexts';
import { DailyCycle } from './daily-cycle';

/** Given a context's name, it asks only that context for overdue work. */
export class ReadClock extends Query<ClockStatus> {
  constructor(readonly context?: string) {
    super();
  }
}

@QueryHandler(ReadClock)
export class ReadClockHandler implements IQueryHandler<ReadClock> {
  constructor(
    private readonly clock: Clock,
    private readonly cycle: DailyCycle,
    private readonly contexts: Contexts,
  ) {}

  /** The date is known although a context's read models fail. That context's own queries say why. */
  async execute({ context }: ReadClock): Promise<ClockStatus> {
    const reading = await this.clock.read();
    const dates = await Promise.all(
      this.contexts
        .select(context)
        .map((each) => this.cycle.firstDue(each, reading.date).catch(() => undefined)),
    );
    // Sorting puts those that are undefined last.
    const [overdueSince] = dates.sort();
    return overdueSince ? { ...reading, overdueSince } : reading;
  }
}
