import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../domain/kernel/access/caller';
import { advanceClock, calendar, CLOCK_ID } from '../../../domain/kernel/calendar';
import { type CalendarDate, later } from '../../../domain/kernel/values/calendar-date';
import { Clock } from '../clock/clock';
import type { ClockReading } from '../clock/clock-reading';
import { Contexts, type LoadedContext } from '../context/contexts';
import { orFail } from '../errors';
import { About, IsCalendarDate } from '../parameters/constraints';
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

/**
 * Stops on each day that has work, so that the log reads as if those days had really passed. A
 * context that fails is left behind while any other can go on, and its failure is thrown at the end.
 */
@CommandHandler(AdvanceClock)
export class AdvanceClockHandler implements ICommandHandler<AdvanceClock> {
  constructor(
    private readonly streams: Streams,
    private readonly contexts: Contexts,
    private readonly clock: Clock,
    private readonly cycle: DailyCycle,
  ) {}

  async execute({ to, caller }: AdvanceClock): Promise<ClockReading> {
    orFail(advanceClock((await this.streams.load(calendar, CLOCK_ID)).state, to), 'conflict');
    const failures = new Map<LoadedContext, unknown>();
    const forEachContext = async <T>(
      step: (context: LoadedContext) => Promise<T>,
    ): Promise<T[]> => {
      const results: T[] = [];
      for (const context of this.contexts.all.filter((each) => !failures.has(each)))
        await step(context).then(
          (result) => results.push(result),
          (error: unknown) => failures.set(context, error),
        );
      return results;
    };
    for (;;) {
      await forEachContext((context) => this.cycle.run(context));
      const reading = await this.clock.read();
      const dates = await forEachContext((context) => this.cycle.firstDue(context, to));
      // Sorting puts those that are undefined last.
      const [date] = dates.sort();
      const hasArrived = reading.date >= to && !date;
      if (failures.size > 0 && (hasArrived || dates.length === 0)) throw [...failures.values()][0];
      if (hasArrived) return reading;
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
