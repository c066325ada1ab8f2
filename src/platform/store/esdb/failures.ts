import {
  AccessDeniedError,
  MaxAppendSizeExceededError,
  StreamDeletedError,
} from '@eventstore/db-client';
import { Damaged, FlisError, messageOf } from '../../errors';
import { hostsOf } from '../connection-strings';
import type { EsdbTarget } from './connection-string';

const UNAUTHENTICATED = 16;

const server = (target: EsdbTarget): string => `EventStoreDB at ${hostsOf(target)}`;

/** A read began in the middle of a record, so the position is from another history. */
export class InvalidPosition extends FlisError {}

/** The failures that trying again cannot mend, in an operator's words. */
export function lasting(error: unknown, target: EsdbTarget): FlisError | undefined {
  if (error instanceof FlisError) return error;
  if (error instanceof AccessDeniedError) {
    const user = target.credentials ? `user ${target.credentials.username}` : 'a nameless user';
    const status: number | undefined = error.code;
    return new FlisError(
      'unavailable',
      status === UNAUTHENTICATED
        ? `${server(target)} did not accept the sign-in of ${user}. Check USER:PASSWORD in FLIS_STORE.`
        : `${server(target)} denied access to ${user}. FLIS_STORE needs a user who may read $all, and read and write the streams ${target.namespace}.*.`,
    );
  }
  if (error instanceof MaxAppendSizeExceededError) {
    return new FlisError(
      'too-large',
      `${server(target)} takes at most ${error.maxAppendSize} bytes in one append, so this one was not written. Send less at once, or raise the server's MaxAppendSize.`,
    );
  }
  // Client 6.2.1 has no class for either of the next two.
  const [, mostEventBytes] =
    /exceeds Maximum Append Event Size of (\d+)/.exec(messageOf(error)) ?? [];
  if (mostEventBytes) {
    return new FlisError(
      'too-large',
      `${server(target)} takes at most ${mostEventBytes} bytes in one event, so this append was not written. Send less at once, or raise the server's MaxAppendEventSize.`,
    );
  }
  if (/invalid ?position/i.test(messageOf(error))) {
    return new InvalidPosition(
      'unavailable',
      `The log in ${server(target)} was replaced or restored during this work: no event begins where it had come to. Try again.`,
    );
  }
  if (error instanceof StreamDeletedError)
    return damaged(target, `stream ${error.streamName} has been deleted`);
  return undefined;
}

export const damaged = (target: EsdbTarget, how: string): FlisError =>
  new Damaged('unavailable', `The log in ${server(target)} is damaged: ${how}.`);

export const unreadableWinner = (target: EsdbTarget, stream: string): FlisError =>
  new FlisError(
    'unavailable',
    `${server(target)} says that ${stream} has more events than it gives. It is behind with its index, or the stream has $maxAge.`,
  );

export function unreachable(error: unknown, target: EsdbTarget): FlisError {
  const reason = messageOf(error)
    .replace(/^Failed to discover.*/, 'no node named a leader')
    .replace(/^\d+ [A-Z_]+: (No connection established\. Last error: )?(Error: )?/, '')
    .replace(/\s*Resolution note:.*/s, '')
    .replace(/\s*\(\d{4}-[^)]*\)/, '')
    .replace(/[.\s]+$/, '');
  const security = target.tls
    ? 'A private certificate authority needs tlsCAFile, and an insecure server tls=false'
    : 'A server that uses TLS refuses tls=false';
  return new FlisError(
    'unavailable',
    `Cannot reach ${server(target)}: ${reason}. Check that it runs, and check FLIS_STORE. ${security}.`,
  );
}
