import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../domain/kernel/access/caller';
import type { ClockSetting } from '../../../domain/kernel/calendar';
import { type CalendarDate, parseIsoDate } from '../../../domain/kernel/values/calendar-date';
import { oneOf } from '../../../domain/kernel/values/parsed';
import { Clock, type ClockReading, dateIn, parseTimeZone } from '../clock/clock';
import { FlisError } from '../errors';
import { Parameter } from '../requests/parameters';

export class InitParameters {
  @Parameter(oneOf(['calendar', 'manual']), {
    description: 'Where the date comes from.',
    example: 'manual',
  })
  readonly clock?: ClockSetting['mode'];

  @Parameter(parseIsoDate, { description: "A manual clock's first date.", example: '2027-01-05' })
  readonly date?: CalendarDate;

  @Parameter(parseTimeZone, {
    description: "The calendar's time zone.",
    example: 'America/New_York',
  })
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
