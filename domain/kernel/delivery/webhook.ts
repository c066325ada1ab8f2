// Who may send a webhook's outputs, and when. Instants are milliseconds since 1970.
import type { Subscription, SubscriptionEvent } from './subscription';

const instant = (ms: number): string => new Date(ms).toISOString();

export const isParked = ({ failure }: Subscription): boolean =>
  failure !== undefined && failure.retryAt === undefined;

/** When this instance may next send: once any backoff and any other's lease have run out. */
export function dueAt(webhook: Subscription, holder: string): number {
  const { failure, lease } = webhook;
  if (isParked(webhook)) return Infinity;
  return Math.max(
    failure?.retryAt ? Date.parse(failure.retryAt) : 0,
    lease && lease.holder !== holder ? Date.parse(lease.until) : 0,
  );
}

/**
 * Takes or renews the lease for one more request. A lease lasts three timeouts, and a request
 * starts only while two are left: one for the request, and one for clocks that disagree.
 */
export function takeLease(
  webhook: Subscription,
  holder: string,
  now: number,
  timeoutMs: number,
): SubscriptionEvent[] {
  const { lease } = webhook;
  if (dueAt(webhook, holder) > now) return [];
  if (lease?.holder === holder && Date.parse(lease.until) - now >= 2 * timeoutMs) return [];
  return [{ type: 'WebhookLeased', data: { holder, until: instant(now + 3 * timeoutMs) } }];
}

export const release = (
  { lease }: Subscription,
  holder: string,
  now: number,
): SubscriptionEvent[] =>
  lease?.holder === holder && Date.parse(lease.until) > now
    ? [{ type: 'WebhookReleased', data: {} }]
    : [];

/** Why an output was not taken. */
export interface Refusal {
  readonly reason: string;
  /** The receiver wants no more. */
  readonly final?: boolean;
  /** The pause that the receiver asked for. */
  readonly waitMs?: number;
}

/** Backs off by the next pause, and parks when the pauses are used up. The output stays first. */
export function fail(
  earlierAttempts: number,
  { reason, final, waitMs = 0 }: Refusal,
  pausesMs: readonly number[],
  now: number,
): SubscriptionEvent {
  const attempts = earlierAttempts + 1;
  const pause = final ? undefined : pausesMs[earlierAttempts];
  if (pause === undefined) return { type: 'WebhookParked', data: { reason, attempts } };
  const retryAt = instant(now + Math.max(pause, waitMs));
  return { type: 'WebhookFailed', data: { reason, attempts, retryAt } };
}

export const resume = ({ failure }: Subscription): SubscriptionEvent[] =>
  failure ? [{ type: 'WebhookResumed', data: {} }] : [];
