import type { ClockReading } from './clock-reading';

const WAITING = {
  nothing: "This sandbox's work goes on under the trusted time.",
  cycle: 'The daily cycle is held, and writes go on under the trusted time.',
  writes: 'The daily cycle is held, and transactions and imports are refused.',
};

/** What a person must know about a system clock that flis does not follow. */
export function clockWarning({ hold, behindSeconds }: ClockReading): string | undefined {
  if (hold) {
    return (
      `The system clock has jumped to ${hold.systemTime}, and the trusted time is ${hold.trustedTime}. ${WAITING[hold.stops]} ` +
      `Put the clock right, or if it is right, run: flis confirm-clock --date ${hold.systemDate}`
    );
  }
  if (!behindSeconds) return undefined;
  return `The system clock is ${Math.round(behindSeconds / 60)} minutes behind the log. Work goes on, and recorded time stands still until the clock catches up.`;
}
