import type { Buses } from './buses';
import type { Invocation, Outcome } from './cli/action';
import { note } from './cli/terminal';
import type { ClockReading } from './clock/clock-reading';
import { clockWarning } from './clock/clock-warning';
import { ReadClock } from './cycle/read-clock';
import { RunCycle } from './cycle/run-cycle';
import { messageOf } from './errors';
import { CatchUpReadModels } from './read-models/catch-up-read-models';
import { Settings } from './store/settings';
import { UnreadableEvent } from './store/unreadable-event';

export type Work = (buses: Buses) => Promise<Outcome>;

/** Unless the settings say otherwise, the store must exist, so a mistyped folder makes none. */
export async function withStore(
  { dataDir, open }: Invocation,
  work: Work,
  settings = new Settings(dataDir),
): Promise<Outcome> {
  const application = await open(settings);
  try {
    return await work(application);
  } finally {
    await application.close();
  }
}

export function noteWrongClock(clock: ClockReading): void {
  const warning = clockWarning(clock);
  if (warning) note(warning);
}

/** Writes nothing to the log. With no server running, due work waits, so the reader is told. */
export const reading = (invocation: Invocation, work: Work): Promise<Outcome> =>
  withStore(invocation, async (buses) => {
    const clock = await buses.queries.execute(new ReadClock(invocation.context));
    noteWrongClock(clock);
    const { overdueSince } = clock;
    if (overdueSince)
      note(`Work has been due since ${overdueSince}. "flis cycle" or a running server does it.`);
    return work(buses);
  });

/** A command of no context, such as `token create`, goes on although a context's cycle fails. */
function noteFailure(context: string, error: unknown): void {
  note(`The due work of the ${context} was not all done: ${messageOf(error)}`);
}

/** An aggregate does its own due work before it decides, so one that is damaged holds up no other. */
function noteDamage(context: string, error: unknown): void {
  if (!(error instanceof UnreadableEvent)) throw error;
  noteFailure(context, error);
}

/**
 * Makes the store if there is none, does what is due, and leaves the read models current. A
 * context's command does so for that context alone.
 */
export function writing(invocation: Invocation, work: Work): Promise<Outcome> {
  const { dataDir, caller, context } = invocation;
  const afterCycle: Work = async (buses) => {
    // A log that cannot be read is no one context's failure, and stops the command before it writes.
    if (!context) await buses.commands.execute(new CatchUpReadModels(undefined));
    const clock = await buses.commands.execute(
      new RunCycle(
        caller,
        context ? { context, onFailure: noteDamage } : { onFailure: noteFailure },
      ),
    );
    noteWrongClock(clock);
    const outcome = await work(buses);
    await buses.commands.execute(new CatchUpReadModels(context));
    return outcome;
  };
  return withStore(invocation, afterCycle, new Settings(dataDir, true));
}
