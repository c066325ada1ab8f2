/** Aborts when the user interrupts the command, or its reader goes. */
export function untilInterrupted(): AbortSignal {
  const stop = new AbortController();
  const abort = (): void => {
    stop.abort();
  };
  process.once('SIGINT', abort).once('SIGTERM', abort).stdout.once('error', abort);
  return stop.signal;
}
