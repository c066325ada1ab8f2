import { type Caller, seesEverything } from '../../../domain/kernel/access/caller';
import { FlisError } from '../errors';

/** Narrows a request to the caller's own activities. Undefined means all of them. */
export function activitiesInView(
  caller: Caller,
  asked: readonly string[] | undefined,
): readonly string[] | undefined {
  if (seesEverything(caller)) return asked;
  const others = asked?.filter((activity) => !caller.activities.includes(activity)) ?? [];
  if (others.length > 0) {
    throw new FlisError(
      'forbidden',
      `This token is for ${caller.activities.join(', ')}, not for ${others.join(', ')}.`,
    );
  }
  return asked ?? caller.activities;
}
