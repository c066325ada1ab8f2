import { isForeignActivity } from '../../catalog/codes/organizations';

export const ROLES = ['submitter', 'subscriber', 'auditor', 'operator'] as const;
export type Role = (typeof ROLES)[number];

/** Who is asking. The id is recorded with every event that the caller causes. */
export interface Caller {
  readonly id: string;
  readonly role: Role;
  readonly activities: readonly string[];
}

export const seesEverything = ({ role }: Pick<Caller, 'role'>): boolean =>
  role === 'auditor' || role === 'operator';

export const maySubmitAs = (caller: Caller, activity: string): boolean =>
  caller.role === 'operator' ||
  (caller.role === 'submitter' && caller.activities.includes(activity));

/** Whether the caller may see what is addressed to these activities. */
export const maySee = (caller: Caller, to: readonly string[]): boolean =>
  seesEverything(caller) || to.some((activity) => caller.activities.includes(activity));

/** DoD 4100.39-M vol. 6, 6.2.11.c(1): foreign governments get no future data. */
export const maySeeFuture = (caller: Caller): boolean =>
  seesEverything(caller) || !caller.activities.every(isForeignActivity);
