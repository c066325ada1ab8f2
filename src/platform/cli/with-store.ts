import type { Buses } from '../buses';
import { ReadClock } from '../cycle/read-clock';
import { RunCycle } from '../cycle/run-cycle';
import { Settings } from '../store/settings';
import type { Invocation, Outcome } from './action';
import { note } from './terminal';

type Work = (buses: Buses) => Promise<Outcome>;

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

/** Writes nothing to the log. With no server running, due work waits, so the reader is told. */
export const reading = (invocation: Invocation, work: Work): Promise<Outcome> =>
  withStore(invocation, async (buses) => {
    const { overdueSince } = await buses.queries.execute(new ReadClock());
    if (overdueSince)
      note(`Work has been due since ${overdueSince}. "flis cycle" or a running server does it.`);
    return work(buses);
  });

/** Makes the store if there is none, does what is due, and leaves the read models current. */
export const writing = (invocation: Invocation, work: Work): Promise<Outcome> =>
  withStore(
    invocation,
    async (buses) => {
      await buses.commands.execute(new RunCycle(invocation.caller));
      const outcome = await work(buses);
      await buses.queries.execute(new ReadClock());
      return outcome;
    },
    new Settings(invocation.dataDir, true),
  );
