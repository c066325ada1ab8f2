import type { ReactNode } from 'react';
import { useSession } from '../api/session';
import { Note } from './layout';
import { day } from './words';

const WAITING = {
  nothing: 'Work in this sandbox goes on under the last trusted time.',
  cycle: 'The daily cycle is held.',
  writes: 'The daily cycle is held, and transactions are refused.',
};

/** Warns of a system clock that the service does not follow. */
export function ClockNote(): ReactNode {
  const { hold, behindSeconds } = useSession().clock;
  if (hold) {
    return (
      <Note tone="warn">
        The server's clock has jumped ahead, and says that it is {day(hold.systemDate)}.{' '}
        {WAITING[hold.stops]} An operator must put the clock right, or confirm it with{' '}
        <code>flis confirm-clock</code>.
      </Note>
    );
  }
  if (!behindSeconds) return null;
  return (
    <Note tone="warn">
      The server's clock is {Math.round(behindSeconds / 60)} minutes behind the log. Work goes on,
      and recorded time stands still until the clock catches up.
    </Note>
  );
}
