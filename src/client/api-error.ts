import { isObject } from '../../domain/kernel/values/objects';

/** The service refused a request. The message is its problem's `detail`. */
export class FlisApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
    /** How long its `Retry-After` asked the caller to wait. */
    readonly retryAfterMs?: number,
    /** When a cursor is not in the service's log, as after a restore: one from which nothing is skipped. */
    readonly resumeAfter?: string,
  ) {
    super(message);
    this.name = 'FlisApiError';
  }
}

export function errorIn(body: string, status?: number, retryAfterMs?: number): FlisApiError {
  try {
    const problem: unknown = JSON.parse(body);
    if (isObject(problem) && typeof problem.detail === 'string') {
      const resumeAfter = typeof problem.resumeAfter === 'string' ? problem.resumeAfter : undefined;
      return new FlisApiError(
        status ?? Number(problem.status),
        problem.detail,
        retryAfterMs,
        resumeAfter,
      );
    }
  } catch {
    // A proxy's own page is not JSON.
  }
  const message = `The server answered ${status ?? 'with an error'}.`;
  return new FlisApiError(status ?? 502, message, retryAfterMs);
}
