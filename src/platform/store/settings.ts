import { hash } from 'node:crypto';
import { join } from 'node:path';
import { bad, ok, type Parser, quote } from '../../../domain/kernel/values/parsed';
import { Environment } from '../environment';
import { hostsOf, refuse } from './connection-strings';
import { type EsdbTarget, parseConnectionString } from './esdb/connection-string';
import { parsePostgresString, type PostgresTarget } from './postgres/connection-string';

export type SharedTarget = EsdbTarget | PostgresTarget;

function targetIn(text: string): SharedTarget {
  if (/^\s*postgres(ql)?:\/\//i.test(text)) return parsePostgresString(text);
  if (/^\s*(esdb|kurrentdb)(\+discover)?:\/\//i.test(text)) return parseConnectionString(text);
  return refuse(
    'it must begin with postgres://, esdb:// or esdb+discover://. For SQLite, leave it unset',
  );
}

const systemTime = (): Date => new Date();

/** An idle server records only once a day, so a shorter bound would hold every command beside it. */
const parseDays: Parser<number> = (text) =>
  /^\d{1,5}$/.test(text) && Number(text) >= 2
    ? ok(Number(text))
    : bad(`${quote(text)} is not a whole number of days from 2 to 99999.`);

/** Where the service keeps its data, and where it takes the time from. */
export class Settings {
  /** Holds the read models, and with SQLite the log. */
  readonly dataDir: string;
  /** Set when the log is on a server, which several machines may share. */
  readonly shared?: SharedTarget;
  /** Where the log is, for a person. It holds no password. */
  readonly place: string;
  /** A process that starts longer than this after the log's last event doubts the system clock. */
  readonly mostDowntimeDays: number;

  constructor(
    readonly folder: string,
    /** Whether a missing store is made. Commands that only read leave this off. */
    readonly create = false,
    /** The wall clock, unguarded. Whatever is recorded or compared comes from the Timekeeper. */
    readonly now: () => Date = systemTime,
    /** Empty for the SQLite store in the folder. */
    readonly connectionString = process.env.FLIS_STORE ?? '',
    /** The monotonic clock. A wall clock that is given without one counts as time that really passes. */
    readonly elapsedMs = now === systemTime ? (): number => performance.now() : undefined,
  ) {
    const environment = new Environment(process.env);
    this.mostDowntimeDays = environment.read('FLIS_MAX_DOWNTIME_DAYS', parseDays) ?? 62;
    environment.failIfWrong();
    if (connectionString.trim() === '') {
      this.dataDir = this.place = folder;
      return;
    }
    const shared = (this.shared = targetIn(connectionString));
    const [prefix, server] =
      shared.kind === 'PostgreSQL'
        ? ['postgres', `${hostsOf(shared)}/${shared.database}`]
        : ['esdb', hostsOf(shared)];
    this.place = `namespace ${shared.namespace} of ${shared.kind} at ${server}`;
    // Each log gets its own read models, or a command on one would reset them under another's server.
    const name = hash('sha256', `${server}/${shared.namespace}`).slice(0, 12);
    this.dataDir = join(folder, `${prefix}-${name}`);
  }

  /** The SQLite store in a folder, whatever FLIS_STORE says. */
  static embedded(folder: string, create = false): Settings {
    return new Settings(folder, create, undefined, '');
  }
}
