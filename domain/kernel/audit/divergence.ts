import type { DomainEvent } from '../event';
import { same } from '../values/objects';

export interface Divergence {
  /** Events that are in the log, and that today's rules would not give. */
  readonly recorded: readonly DomainEvent[];
  /** Events that today's rules would give, and that are not in the log. */
  readonly replayed: readonly DomainEvent[];
}

/**
 * How replayed events differ from the logged ones. If only their order does, both lists are given
 * whole.
 */
export function divergence(
  logged: readonly DomainEvent[],
  replayed: readonly DomainEvent[],
): Divergence | undefined {
  const recorded = logged.map(({ type, data }) => ({ type, data }));
  if (same(recorded, replayed)) return undefined;
  const only = (these: readonly DomainEvent[], others: readonly DomainEvent[]): DomainEvent[] =>
    these.filter((event) => !others.some((other) => same(event, other)));
  const apart = { recorded: only(recorded, replayed), replayed: only(replayed, recorded) };
  return apart.recorded.length + apart.replayed.length > 0 ? apart : { recorded, replayed };
}
