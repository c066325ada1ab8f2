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

/** The activities by which a list is cut down for this caller, if it is. */
export const readerOf = (caller: Caller): readonly string[] | undefined =>
  seesEverything(caller) ? undefined : caller.activities;
