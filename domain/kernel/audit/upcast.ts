import type { DomainEvent } from '../event';
import { EVENT_VERSION, type LoggedEvent } from '../log';
import { bad, ok, type Parsed } from '../values/parsed';

/** Turns an event of one version into the next version's. Most types pass unchanged.
 * A step for an item's event must reach those inside a `ChangesOrdered` too. */
export type Upcaster = (event: DomainEvent) => DomainEvent;

/** Each step, by the version that it reads. Raising EVENT_VERSION needs one more. */
export const UPCASTERS: Readonly<Record<number, Upcaster>> = {
  // Format 2 adds types of event, and changes the shape of none.
  1: (event) => event,
};

/**
 * Gives a stored event today's shape. The log is never rewritten, so the result keeps the hash of
 * the stored form, and the next event chains to that.
 */
export function upcast(
  stored: LoggedEvent,
  steps = UPCASTERS,
  present = EVENT_VERSION,
): Parsed<LoggedEvent> {
  const { version } = stored.metadata;
  if (version === present) return ok(stored);
  const which = `Event ${stored.revision} of ${stored.stream}`;
  if (version > present) {
    return bad(
      `${which} was written by a newer version of flis, in format ${version}. ` +
        `This one reads formats up to ${present}. Upgrade to open the log.`,
    );
  }
  let event: DomainEvent = { type: stored.type, data: stored.data };
  for (let from = version; from !== present; from += 1) {
    const step = steps[from];
    if (!step) return bad(`${which} is in format ${from}, which flis has never written.`);
    event = step(event);
  }
  return ok({ ...stored, ...event, metadata: { ...stored.metadata, version: present } });
}
