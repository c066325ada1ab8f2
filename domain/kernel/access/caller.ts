import { choice, text } from '../element';
import { list, required, type ValuesOf } from '../shape';

export const ROLES = ['submitter', 'subscriber', 'auditor', 'operator'] as const;
export type Role = (typeof ROLES)[number];

/** Who is asking. The id is recorded with every event that the caller causes. */
export const CALLER = {
  id: required(text('id of the caller', 'token:5f2c0a9d41be')),
  role: required(choice('role', ROLES)),
  activities: required(list(text('activity', 'KZ'))),
};

export type Caller = ValuesOf<typeof CALLER>;

export const seesEverything = ({ role }: Pick<Caller, 'role'>): boolean =>
  role === 'auditor' || role === 'operator';

export const maySubmitAs = (caller: Caller, activity: string): boolean =>
  caller.role === 'operator' ||
  (caller.role === 'submitter' && caller.activities.includes(activity));

/** Whether the caller may see what is addressed to these activities. */
export const maySee = (caller: Caller, to: readonly string[]): boolean =>
  seesEverything(caller) || to.some((activity) => caller.activities.includes(activity));

/** The activities by which a list is cut down for this caller, if it is. */
export const readerOf = (caller: Caller): readonly string[] | undefined =>
  seesEverything(caller) ? undefined : caller.activities;
