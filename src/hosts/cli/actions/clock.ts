import type { Action } from '../../../platform/cli/action';
import { readFlags } from '../../../platform/cli/arguments';
import { noteWrongClock, reading, withStore } from '../../../platform/with-store';
import { count } from '../../../platform/cli/wording';
import { type ClockReading, holdsCycle } from '../../../platform/clock/clock-reading';
import { AdvanceClock, AdvanceParameters } from '../../../platform/cycle/advance-clock';
import { ConfirmClock, ConfirmParameters } from '../../../platform/cycle/confirm-clock';
import { clockSetting, InitParameters, InitStore } from '../../../platform/cycle/init-store';
import { ReadClock } from '../../../platform/cycle/read-clock';
import { RunCycle } from '../../../platform/cycle/run-cycle';
import { FlisError } from '../../../platform/errors';
import { Settings } from '../../../platform/store/settings';

const clockText = ({ date, mode, timeZone = 'UTC' }: ClockReading): string =>
  `The processing date is ${date}, by ${mode === 'manual' ? 'a manual clock' : `the calendar in ${timeZone}`}.`;

export const init: Action = (invocation) => {
  const { dataDir, flags, caller, terminal } = invocation;
  const settings = new Settings(dataDir, true);
  const setting = clockSetting(readFlags(InitParameters, flags), settings.now());
  return withStore(
    invocation,
    async ({ commands }) => {
      const started = await commands
        .execute(new InitStore(setting, caller))
        .catch((cause: unknown) => {
          if (!(cause instanceof FlisError) || cause.kind !== 'conflict' || !settings.shared)
            throw cause;
          // The usual advice is another --data, which with a shared store would name the same log.
          throw new FlisError(
            'conflict',
            `There is a store in ${settings.place} already. Name another namespace in FLIS_STORE.`,
            { cause },
          );
        });
      await terminal.print(
        started,
        () => `Made a store in ${settings.place}. ${clockText(started)}`,
      );
      return 'ok';
    },
    settings,
  );
};

export const advance: Action = (invocation) => {
  const { flags, caller, terminal } = invocation;
  const { to } = readFlags(AdvanceParameters, flags);
  return withStore(invocation, async ({ commands }) => {
    await terminal.print(await commands.execute(new AdvanceClock(to, caller)), clockText);
    return 'ok';
  });
};

export const clock: Action = (invocation) =>
  reading(invocation, async ({ queries }) => {
    const status = await queries.execute(new ReadClock());
    await invocation.terminal.print(status, clockText);
    return holdsCycle(status) ? 'attention' : 'ok';
  });

export const confirm: Action = (invocation) => {
  const { flags, caller, terminal } = invocation;
  const { date } = readFlags(ConfirmParameters, flags);
  return withStore(invocation, async ({ commands }) => {
    await terminal.print(await commands.execute(new ConfirmClock(date, caller)), clockText);
    return 'ok';
  });
};

export const cycle: Action = (invocation) =>
  withStore(invocation, async ({ commands }) => {
    const { caller, terminal } = invocation;
    const report = await commands.execute(new RunCycle(caller));
    noteWrongClock(report);
    await terminal.print(
      report,
      () =>
        `${clockText(report)} Did ${count(report.settled, 'piece')} of due work, and finished ${count(report.recovered, 'interrupted transaction')}.`,
    );
    return holdsCycle(report) ? 'attention' : 'ok';
  });
