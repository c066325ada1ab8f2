import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { distance } from 'fastest-levenshtein';
import { bad, ok, oneOf, type Parser, wholeNumber } from '../../../domain/kernel/values/parsed';
import { Environment, parseSecondsAsMs } from '../environment';
import { cannotRead, messageOf } from '../errors';
import type { Lane } from '../http/route';
import { LOG_LEVELS, type LogLevel } from './json-logger';

/** Every variable that flis reads. A test holds this list to the source and to the manual. */
export const VARIABLES = [
  'FLIS_DATA',
  'FLIS_STORE',
  'FLIS_MAX_DOWNTIME_DAYS',
  'FLIS_LOG_LEVEL',
  'FLIS_TLS_CERT',
  'FLIS_TLS_KEY',
  'FLIS_MAX_REQUESTS',
  'FLIS_MAX_BATCHES',
  'FLIS_MAX_STREAMS',
  'FLIS_STALL_TIMEOUT',
  'FLIS_SHUTDOWN_TIMEOUT',
  'FLIS_WEBHOOK_ALLOW_PRIVATE',
  'FLIS_WEBHOOK_KEY',
  'FLIS_WEBHOOK_RETRIES',
  'FLIS_WEBHOOK_TIMEOUT',
];

export interface Tls {
  readonly cert: Buffer;
  readonly key: Buffer;
}

const parseLimit = wholeNumber(1, 100_000);

/** The value is never shown, because it may be the key itself where its path belongs. */
const parsePemFile: Parser<Buffer> = (path) => {
  if (path.includes('-----') || path.length > 1_000)
    return bad('Give the path of a PEM file, not its content.');
  try {
    return ok(readFileSync(path));
  } catch (error) {
    return bad(cannotRead(path, error).message);
  }
};

export function readTls(environment: Environment): Tls | undefined {
  const names = ['FLIS_TLS_CERT', 'FLIS_TLS_KEY'];
  if (!names.some((name) => environment.has(name))) return undefined;
  for (const name of names.filter((each) => !environment.has(each)))
    environment.refuse(name, 'It is not set, and TLS needs both a certificate and a key.');
  const [cert, key] = names.map((name) => environment.read(name, parsePemFile));
  if (!cert || !key) return undefined;
  try {
    createSecureContext({ cert, key });
  } catch (error) {
    environment.refuse(
      names.join(' and '),
      `They are not a certificate and its unencrypted key, in PEM (${messageOf(error)}).`,
    );
  }
  return { cert, key };
}

/**
 * Only a name that is close to one of ours earns a warning: Kubernetes, for one, sets FLIS_PORT and
 * more for a service of that name.
 */
function misspellings(variables: NodeJS.ProcessEnv): string[] {
  return Object.keys(variables)
    .filter((name) => name.startsWith('FLIS_') && !VARIABLES.includes(name))
    .filter((name) => name !== 'FLIS_PORT')
    .flatMap((name) => {
      const meant = VARIABLES.find((known) => distance(name, known) <= 2);
      return meant ? [`${name} is set, and nothing reads it. Did you mean ${meant}?`] : [];
    });
}

/** docs/reference/server.md describes each variable. */
export class ServerSettings {
  readonly logLevel?: LogLevel;
  readonly tls?: Tls;
  /** How many requests of each lane may be in hand at once. */
  readonly limits: Readonly<Record<Lane, number>>;
  readonly stallMs: number;
  readonly shutdownMs: number;
  readonly warnings: readonly string[];

  constructor(variables: NodeJS.ProcessEnv) {
    const environment = new Environment(variables);
    this.logLevel = environment.read('FLIS_LOG_LEVEL', oneOf(LOG_LEVELS));
    this.tls = readTls(environment);
    this.limits = {
      request: environment.read('FLIS_MAX_REQUESTS', parseLimit) ?? 256,
      batch: environment.read('FLIS_MAX_BATCHES', parseLimit) ?? 4,
      stream: environment.read('FLIS_MAX_STREAMS', parseLimit) ?? 1_000,
      probe: 64,
    };
    this.stallMs = environment.read('FLIS_STALL_TIMEOUT', parseSecondsAsMs) ?? 60_000;
    this.shutdownMs = environment.read('FLIS_SHUTDOWN_TIMEOUT', parseSecondsAsMs) ?? 25_000;
    this.warnings = misspellings(variables);
    environment.failIfWrong();
  }
}
