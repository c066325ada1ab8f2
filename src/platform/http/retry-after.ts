/** The wait that a `Retry-After` header asks for, in seconds or until a date (RFC 9110, 10.2.3). */
export function retryAfterMs(header = ''): number | undefined {
  const ms = /^\d+$/.test(header) ? Number(header) * 1_000 : Date.parse(header) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.max(ms, 0);
}
