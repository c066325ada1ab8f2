import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../domain/kernel/access/caller';
import { Clock, DEFAULT_CLOCK } from '../clock/clock';
import { type ClockReading, holdsCycle } from '../clock/clock-reading';
import { Contexts } from '../context/contexts';
import { type CycleReport, DailyCycle } from './daily-cycle';

export interface CycleOptions {
  /** The name of the only context to run. */
  readonly context?: string;
  /**
   * Is told of each context that fails. Without it, the first failure is thrown once the others
   * have run.
   */
  readonly onFailure?: (context: string, error: unknown) => void;
}

/** Brings a store up to its processing date. A new store starts to follow the calendar. */
export class RunCycle extends Command<ClockReading & CycleReport> {
  constructor(
    readonly caller: Caller,
    readonly options: CycleOptions = {},
  ) {
    super();
  }
}

@CommandHandler(RunCycle)
export class RunCycleHandler implements ICommandHandler<RunCycle> {
  constructor(
    private readonly clock: Clock,
    private readonly cycle: DailyCycle,
    private readonly contexts: Contexts,
  ) {}

  async execute({ caller, options }: RunCycle): Promise<ClockReading & CycleReport> {
    await this.clock.start(DEFAULT_CLOCK, caller.id);
    const failures: unknown[] = [];
    const { onFailure = (_, error) => failures.push(error) } = options;
    const total = { recovered: 0, settled: 0 };
    const reading = await this.clock.read();
    if (holdsCycle(reading)) return { ...reading, ...total };
    for (const context of this.contexts.select(options.context)) {
      try {
        const { recovered, settled } = await this.cycle.run(context);
        total.recovered += recovered;
        total.settled += settled;
      } catch (error) {
        onFailure(context.name, error);
      }
    }
    if (failures.length > 0) throw failures[0];
    return { ...(await this.clock.read()), ...total };
  }
}
