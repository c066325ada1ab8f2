import { setTimeout } from 'node:timers/promises';
import {
  type BeforeApplicationShutdown,
  Injectable,
  Logger,
  type OnApplicationBootstrap,
} from '@nestjs/common';
import { Contexts, type LoadedContext } from '../context/contexts';
import { messageOf } from '../errors';
import { DailyCycle } from './daily-cycle';

/** An idle cycle is a few index look-ups, so it can run often, and no midnight is ever missed. */
const PAUSE_MS = 1_000;

/**
 * Runs each context's daily cycle, apart from the others, for as long as the server does. An error
 * never ends it.
 */
@Injectable()
export class CycleScheduler implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly logger = new Logger('DailyCycle');
  private readonly stop = new AbortController();
  private running?: Promise<unknown>;

  constructor(
    private readonly cycle: DailyCycle,
    private readonly contexts: Contexts,
  ) {}

  onApplicationBootstrap(): void {
    this.running = Promise.all(
      this.contexts.all.map((each) => this.repeat(each, this.stop.signal)),
    );
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.stop.abort();
    await this.running;
  }

  private async repeat(context: LoadedContext, signal: AbortSignal): Promise<void> {
    let lastFailure: string | undefined;
    while (!signal.aborted) {
      try {
        await this.cycle.run(context, signal);
        lastFailure = undefined;
      } catch (error) {
        if (messageOf(error) !== lastFailure)
          this.logger.error(`Will try again: ${messageOf(error)}`);
        lastFailure = messageOf(error);
      }
      await setTimeout(PAUSE_MS, undefined, { signal }).catch(() => undefined);
    }
  }
}
