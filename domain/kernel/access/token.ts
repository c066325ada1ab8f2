import type { Aggregate, DomainEvent } from '../event';
import { bad, ok, type Parsed } from '../values/parsed';
import { type Role, seesEverything } from './caller';

export interface Grant {
  readonly role: Role;
  readonly activities: readonly string[];
  readonly name?: string;
}

/** The log holds a hash of the token, never the token. */
export interface IssuedToken extends Grant {
  readonly sha256: string;
}

export type TokenEvent =
  DomainEvent<'TokenIssued', IssuedToken> | DomainEvent<'TokenRevoked', Record<string, never>>;

export type TokenState = (IssuedToken & { readonly revoked: boolean }) | undefined;

export const token: Aggregate<TokenState, TokenEvent> = {
  category: 'token',
  isUndated: true,
  initial: () => undefined,
  evolve: (state, event) =>
    event.type === 'TokenIssued'
      ? { ...event.data, revoked: false }
      : state && { ...state, revoked: true },
};

export function checkGrant(grant: Grant): Parsed<Grant> {
  const { role, activities } = grant;
  if (seesEverything(grant) && activities.length > 0) {
    return bad(`An ${role} token covers every activity and cannot be limited to some.`);
  }
  if (!seesEverything(grant) && activities.length === 0) {
    return bad(`A ${role} token needs at least one activity, such as --activity KZ.`);
  }
  return ok(grant);
}

export function issueToken(grant: Grant, sha256: string): Parsed<TokenEvent[]> {
  const checked = checkGrant(grant);
  return checked.ok ? ok([{ type: 'TokenIssued', data: { ...grant, sha256 } }]) : checked;
}

export const revokeToken = (state: NonNullable<TokenState>): TokenEvent[] =>
  state.revoked ? [] : [{ type: 'TokenRevoked', data: {} }];
