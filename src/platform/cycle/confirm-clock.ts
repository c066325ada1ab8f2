import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../domain/kernel/access/caller';
import type { CalendarDate } from '../../../domain/kernel/values/calendar-date';
import { Clock } from '../clock/clock';
import type { ClockReading } from '../clock/clock-reading';
import { About, IsCalendarDate } from '../parameters/constraints';

export class ConfirmParameters {
  @About("Today's date. The system clock must agree with it.", '2027-06-01')
  @IsCalendarDate()
  readonly date!: CalendarDate;
}

export class ConfirmClock extends Command<ClockReading> {
  constructor(
    readonly date: CalendarDate,
    readonly caller: Caller,
  ) {
    super();
  }
}

@CommandHandler(ConfirmClock)
export class ConfirmClockHandler implements ICommandHandler<ConfirmClock> {
  constructor(private readonly clock: Clock) {}

  async execute({ date, caller }: ConfirmClock): Promise<ClockReading> {
    await this.clock.confirm(date, caller.id);
    return this.clock.read();
  }
}
