import type { LoggedEvent } from '../../../domain/kernel/log';
import { Damaged } from '../errors';

/**
 * A read met an event that it cannot give. A store never passes over one, but it says where the
 * event is, so that an audit or an export can name it and read on from there.
 */
export class UnreadableEvent extends Damaged {
  /** Only the place of `remains` can be relied on. Its other members may be text, or absent. */
  constructor(
    message: string,
    readonly remains: LoggedEvent,
  ) {
    super('unavailable', message);
  }
}
