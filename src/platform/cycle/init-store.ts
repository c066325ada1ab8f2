import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import type { Caller } from '../../../domain/kernel/access/caller';
import type { ClockSetting } from '../../../domain/kernel/calendar';
import type { CalendarDate } from '../../../domain/kernel/values/calendar-date';
import { Clock, dateIn, parseTimeZone } from '../clock/clock';
import type { ClockReading } from '../clock/clock-reading';
import { FlisError } from '../errors';
import { About, IsCalendarDate, IsOneOf, IsReadBy } from '../parameters/constraints';

export class InitParameters {
  @About('Where the date comes from.', 'manual')
  @IsOptional()
  @IsOneOf(['calendar', 'manual'])
  readonly clock?: ClockSetting['mode'];

  @About("A manual clock's first date.", '2027-01-05')
  @IsOptional()
  @IsCalendarDate()
  readonly date?: CalendarDate;

  @About("The calendar's time zone.", 'America/New_York')
  @IsOptional()
  @IsReadBy(parseTimeZone)
  readonly timeZone?: string;
}

export function clockSetting({ clock, date, timeZone }: InitParameters, now: Date): ClockSetting {
  if (clock === 'manual') {
    if (timeZone)
      throw new FlisError('invalid', 'A manual clock has no time zone. Leave --time-zone out.');
    return { mode: 'manual', date: date ?? dateIn('UTC', now) };
  }
  if (date) throw new FlisError('invalid', 'Only a manual clock takes a date. Add --clock manual.');
  return { mode: 'calendar', timeZone: timeZone ?? 'UTC' };
}

export class InitStore extends Command<ClockReading> {
  constructor(
    readonly setting: ClockSetting,
    readonly caller: Caller,
  ) {
    super();
  }
}

@CommandHandler(InitStore)
export class InitStoreHandler implements ICommandHandler<InitStore> {
  constructor(private readonly clock: Clock) {}

  async execute({ setting, caller }: InitStore): Promise<ClockReading> {
    const isNew = await this.clock.start(setting, caller.id);
    const reading = await this.clock.read();
    if (isNew) return reading;
    throw new FlisError(
      'conflict',
      `There is a store here already, with a ${reading.mode} clock at ${reading.date}. Name another folder with --data.`,
    );
  }
}
