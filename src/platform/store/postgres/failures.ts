// What PostgreSQL, a pooler and the network can answer, in an operator's words. The five-character
// codes are those of appendix A of PostgreSQL's manual.
import { codeOf, Damaged, FlisError, messageOf } from '../../errors';
import { hostsOf } from '../connection-strings';
import type { PostgresTarget } from './connection-string';

export const READ_ONLY = '25006';
export const NO_TLS = /does not support SSL/;

/** A schema, a table or a procedure is missing. */
export const isMissing = (error: unknown): boolean =>
  error instanceof FlisError && ['3F000', '42P01', '42883'].includes(codeOf(error.cause));

export const serverOf = (target: PostgresTarget): string => `PostgreSQL at ${hostsOf(target)}`;

interface Kind {
  /** Is tried on the code and the message together. */
  readonly matches: RegExp;
  readonly explain: (server: string, target: PostgresTarget, reason: string) => string;
  /** Whether a moment later, or at another host, the same call may succeed. */
  readonly mayPass?: true;
}

const KINDS: readonly Kind[] = [
  {
    matches: /^28P01|authentication failed|no such user|SASL|password must be a string/,
    explain: (server, { user }) =>
      `${server} did not accept the sign-in of user ${user}. Check USER:PASSWORD in FLIS_STORE.`,
  },
  {
    matches: /^28000|SSL required/,
    explain: (server, { user }, reason) =>
      `${server} does not let user ${user} in: ${reason}. Check the user and sslmode in FLIS_STORE, and the server's pg_hba.conf.`,
  },
  {
    matches: /^3D000|no such database/,
    explain: (server, { database }) =>
      `${server} has no database ${database}. Create it, or name another in FLIS_STORE.`,
  },
  {
    matches: /^42501/,
    explain: (server, { user, namespace }, reason) =>
      `${server} denied a right to user ${user}: ${reason}. To make a log, flis must be able to create the schema ${namespace}, or own it. To use one, it needs USAGE on that schema, SELECT and INSERT on its table events, and SELECT and UPDATE on its table log.`,
  },
  {
    matches: /^25006/,
    mayPass: true,
    explain: (server) =>
      `${server} is read-only: it is a standby, or has default_transaction_read_only on. Name the primary in FLIS_STORE, or promote this server.`,
  },
  {
    matches: /^53300|no more connections allowed|query_wait_timeout/,
    mayPass: true,
    explain: (server, _, reason) =>
      `${server} has no connection free: ${reason}. Raise its limit or its pooler's, or lower pool_size in FLIS_STORE.`,
  },
  {
    matches: /timeout exceeded when trying to connect/,
    mayPass: true,
    explain: (server, { poolSize }) =>
      `The pool of connections to ${server} is full: all ${poolSize} stayed busy. The server is slow, or pool_size in FLIS_STORE is too small.`,
  },
  {
    matches: /^55P03/,
    mayPass: true,
    explain: (server, { namespace }) =>
      `${server} keeps the log locked. Another session holds a lock in the schema ${namespace}, or a commit is waiting for a synchronous standby.`,
  },
  {
    matches: /^53100/,
    explain: (server, _, reason) => `The disk of ${server} is full: ${reason}.`,
  },
  {
    matches: /^(42P07|42703|42809)/,
    explain: (server, { namespace }, reason) =>
      `The schema ${namespace} of ${server} holds another program's tables: ${reason}. Name another namespace in FLIS_STORE.`,
  },
  {
    matches: NO_TLS,
    explain: (server, { sslmode }) =>
      `${server} does not offer TLS, which sslmode=${sslmode} asks for. Turn on its ssl setting.`,
  },
  {
    matches: /^\w*(CERT|ERR_TLS|ERR_SSL|ERR_OSSL|SIGNATURE)/,
    explain: (server, _, reason) =>
      `Cannot make a TLS connection to ${server}: ${reason}. The host in FLIS_STORE must be one that its certificate names, and a private authority needs sslrootcert.`,
  },
  {
    // Of the server's own codes: the connection, a rollback, its resources, a shutdown, its system.
    matches: /^(?![0-5FHPX][\dA-Z]{4} )|^(08|40|53|57|58)/,
    mayPass: true,
    explain: (server, _, reason) =>
      `Cannot reach ${server}: ${reason}. Check that it runs, and check FLIS_STORE.`,
  },
];

const REFUSAL: Kind = {
  matches: /./,
  explain: (server, _, reason) => `${server} refused a request: ${reason}.`,
};

/** A name with two addresses fails with an error for each, and no message of its own. */
const reasonOf = (error: unknown): string =>
  (messageOf(error) || codeOf(error)).replace(/[.\s]+$/, '');

const kindOf = (error: unknown): Kind =>
  KINDS.find(({ matches }) => matches.test(`${codeOf(error)} ${reasonOf(error)}`)) ?? REFUSAL;

export const mayPass = (error: unknown): boolean =>
  !(error instanceof FlisError) && kindOf(error).mayPass === true;

export function explained(error: unknown, target: PostgresTarget): FlisError {
  if (error instanceof FlisError) return error;
  const [server, reason] = [serverOf(target), reasonOf(error)];
  // pg's errors can hold the client, and with it the password, so only the code is kept.
  const cause = { code: codeOf(error) };
  return /^XX00[12]$/.test(cause.code)
    ? new Damaged('unavailable', `The log in ${server} is damaged: ${reason}.`)
    : new FlisError('unavailable', kindOf(error).explain(server, target, reason), { cause });
}
