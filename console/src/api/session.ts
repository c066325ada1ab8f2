import { createContext, use } from 'react';
import type { ClockStatus, Dictionary, Me, Role } from '../../../src/client/answers';

export interface Session {
  readonly me: Me;
  readonly clock: ClockStatus;
  readonly dictionary: Dictionary;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = use(SessionContext);
  if (!session) throw new Error('Nobody is signed in.');
  return session;
}

const among =
  (...roles: Role[]) =>
  ({ role }: Me): boolean =>
    roles.includes(role);

/** The server decides. This only keeps a person from being offered what would be refused. */
export const may = {
  read: (): boolean => true,
  submit: among('submitter', 'operator'),
  readSuspense: among('submitter', 'auditor', 'operator'),
  audit: among('auditor', 'operator'),
  operate: among('operator'),
  readFuture: ({ seesFuture }: Me): boolean => seesFuture,
};
