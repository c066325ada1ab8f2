import { type Buses, openApplication } from '../../hosts/application/application';
import { ReadClock } from '../cycle/read-clock';
import { RunCycle } from '../cycle/run-cycle';
import { Settings } from '../store/settings';
import type { Invocation, Outcome } from './action';
import { note } from './terminal';

type Work = (buses: Buses) => Promise<Outcome>;

export async function withStore(settings: Settings, work: Work): Promise<Outcome> {
  const application = await openApplication(settings);
  try {
    return await work(application);
  } finally {
    await application.close();
  }
}

/** Writes nothing to the log. With no server running, due work waits, so the reader is told. */
export const reading = ({ dataDir }: Invocation, work: Work): Promise<Outcome> =>
  withStore(new Settings(dataDir), async (buses) => {
    const { overdueSince } = await buses.queries.execute(new ReadClock());
    if (overdueSince)
      note(`Work has been due since ${overdueSince}. "flis cycle" or a running server does it.`);
    return work(buses);
  });

/** Makes the store if there is none, does what is due, and leaves the read models current. */
export const writing = ({ dataDir, caller }: Invocation, work: Work): Promise<Outcome> =>
  withStore(new Settings(dataDir, true), async (buses) => {
    await buses.commands.execute(new RunCycle(caller));
    const outcome = await work(buses);
    await buses.queries.execute(new ReadClock());
    return outcome;
  });
