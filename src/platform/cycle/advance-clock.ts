import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../domain/kernel/access/caller';
import { advanceClock, calendar, CLOCK_ID } from '../../../domain/kernel/calendar';
import { type CalendarDate, later } from '../../../domain/kernel/values/calendar-date';
import { dueItems } from '../../../projections/catalog/items/items';
import { Clock } from '../clock/clock';
import type { ClockReading } from '../clock/clock-reading';
import { orFail } from '../errors';
import { About, IsCalendarDate } from '../parameters/constraints';
import { ReadModels } from '../read-models/read-models';
import { drafts } from '../store/hash-chain';
import { Streams } from '../store/streams';
import { DailyCycle } from './daily-cycle';

export class AdvanceParameters {
  @About('The new processing date.', '2027-03-01')
  @IsCalendarDate()
  readonly to!: CalendarDate;
}

export class AdvanceClock extends Command<ClockReading> {
  constructor(
    readonly to: CalendarDate,
    readonly caller: Caller,
  ) {
    super();
  }
}

/** Stops on each day that has work, so that the log reads as if those days had really passed. */
@CommandHandler(AdvanceClock)
export class AdvanceClockHandler implements ICommandHandler<AdvanceClock> {
  constructor(
    private readonly streams: Streams,
    private readonly readModels: ReadModels,
    private readonly clock: Clock,
    private readonly cycle: DailyCycle,
  ) {}

  async execute({ to, caller }: AdvanceClock): Promise<ClockReading> {
    orFail(advanceClock((await this.streams.load(calendar, CLOCK_ID)).state, to), 'conflict');
    for (;;) {
      await this.cycle.run();
      const reading = await this.clock.read();
      const date = dueItems(await this.readModels.current(), to, 1)[0]?.date;
      if (reading.date >= to && !date) return reading;
      await this.streams.update(calendar, CLOCK_ID, ({ state }) => {
        // Another process may have moved the clock past this stop meanwhile.
        const stop = later(date ?? to, state?.mode === 'manual' ? state.date : undefined);
        return drafts(orFail(advanceClock(state, stop)), {
          date: stop,
          caller: caller.id,
          cause: { kind: 'operator' },
        });
      });
    }
  }
}
