import { hash } from 'node:crypto';
import { join } from 'node:path';
import { type EsdbTarget, hostsOf, parseConnectionString } from './esdb/connection-string';

/** Where the service keeps its data, and where it takes the time from. */
export class Settings {
  /** Holds the read models, and with SQLite the log. */
  readonly dataDir: string;
  /** Set when the log is in EventStoreDB. */
  readonly esdb?: EsdbTarget;
  /** Where the log is, for a person. It holds no password. */
  readonly place: string;

  constructor(
    readonly folder: string,
    /** Whether a missing store is made. Commands that only read leave this off. */
    readonly create = false,
    readonly now: () => Date = () => new Date(),
    /** Empty for the SQLite store in the folder. */
    readonly connectionString = process.env.FLIS_STORE ?? '',
  ) {
    if (connectionString.trim() === '') {
      this.dataDir = this.place = folder;
      return;
    }
    this.esdb = parseConnectionString(connectionString);
    const [hosts, { namespace }] = [hostsOf(this.esdb), this.esdb];
    this.place = `namespace ${namespace} of EventStoreDB at ${hosts}`;
    // Each log gets its own read models, or a command on one would reset them under another's server.
    this.dataDir = join(folder, `esdb-${hash('sha256', `${hosts}/${namespace}`).slice(0, 12)}`);
  }

  /** The SQLite store in a folder, whatever FLIS_STORE says. */
  static embedded(folder: string, create = false): Settings {
    return new Settings(folder, create, undefined, '');
  }
}
