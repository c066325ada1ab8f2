import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../domain/kernel/access/caller';
import { Clock, DEFAULT_CLOCK } from '../clock/clock';
import type { ClockReading } from '../clock/clock-reading';
import { type CycleReport, DailyCycle } from './daily-cycle';

/** Brings a store up to its processing date. A new store starts to follow the calendar. */
export class RunCycle extends Command<ClockReading & CycleReport> {
  constructor(readonly caller: Caller) {
    super();
  }
}

@CommandHandler(RunCycle)
export class RunCycleHandler implements ICommandHandler<RunCycle> {
  constructor(
    private readonly clock: Clock,
    private readonly cycle: DailyCycle,
  ) {}

  async execute({ caller }: RunCycle): Promise<ClockReading & CycleReport> {
    await this.clock.start(DEFAULT_CLOCK, caller.id);
    const report = await this.cycle.run();
    return { ...(await this.clock.read()), ...report };
  }
}
