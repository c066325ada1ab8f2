// libpq's URI form. pg's own parser knows no second host, and would load for every command.
import {
  decoded,
  type Endpoint,
  endpointIn,
  matching,
  type OptionReaders,
  optionsIn,
  positive,
  refuse,
} from '../connection-strings';

const SSL_MODES = ['disable', 'prefer', 'require', 'verify-ca', 'verify-full'] as const;
type SslMode = (typeof SSL_MODES)[number];

interface Options {
  /** The schema that holds the log. */
  namespace: string;
  host?: string;
  port: number;
  user?: string;
  password?: string;
  database?: string;
  sslmode?: SslMode;
  sslrootcert?: string;
  sslcert?: string;
  sslkey?: string;
  connectTimeoutMs: number;
  queryTimeoutMs: number;
  poolSize: number;
  applicationName: string;
  /** Settings for the session, such as `-c work_mem=16MB`. */
  options?: string;
}

/** A PostgreSQL database, and the log that flis keeps in it. */
export interface PostgresTarget extends Readonly<Omit<Options, 'host' | 'port'>> {
  readonly kind: 'PostgreSQL';
  /** An address that begins with a slash is the folder of a Unix socket. */
  readonly hosts: readonly Endpoint[];
  readonly user: string;
  readonly database: string;
  readonly sslmode: SslMode;
}

const DEFAULTS: Options = {
  namespace: 'flis',
  port: 5432,
  connectTimeoutMs: 5_000,
  queryTimeoutMs: 10_000,
  poolSize: 5,
  applicationName: 'flis',
};

const milliseconds = (seconds: string, name: string): number =>
  Number(matching(seconds, /^(?=.*[1-9])\d{1,5}(\.\d{1,3})?$/, `${name} must be seconds above 0`)) *
  1_000;
const ignored = (): Partial<Options> => ({});

const OPTIONS: OptionReaders<Options> = {
  namespace: (value) => ({
    namespace: matching(
      value,
      /^(?!pg_)\w{1,63}$/,
      'namespace must be 1 to 63 letters, digits or _, and not begin with pg_',
    ),
  }),
  host: (host) => ({ host }),
  port: (value, name) => ({ port: positive(value, name) }),
  user: (user) => ({ user }),
  password: (password) => ({ password }),
  dbname: (database) => ({ database }),
  sslmode: (value) => ({
    sslmode:
      SSL_MODES.find((mode) => mode === value.replace('allow', 'prefer')) ??
      refuse(`sslmode must be one of ${SSL_MODES.join(', ')}`),
  }),
  sslrootcert: (sslrootcert) => ({ sslrootcert }),
  sslcert: (sslcert) => ({ sslcert }),
  sslkey: (sslkey) => ({ sslkey }),
  connect_timeout: (value, name) => ({ connectTimeoutMs: milliseconds(value, name) }),
  query_timeout: (value, name) => ({ queryTimeoutMs: milliseconds(value, name) }),
  pool_size: (value, name) => ({ poolSize: positive(value, name) }),
  application_name: (applicationName) => ({ applicationName }),
  options: (options) => ({ options }),
  // Other applications' strings carry these. flis binds the channel wherever the server offers to,
  // always looks for the primary, and works behind a pooler as it is.
  channel_binding: ignored,
  target_session_attrs: ignored,
  pgbouncer: ignored,
};

/** libpq's variables stand in for what the string leaves out. */
const VARIABLES = {
  PGHOST: 'host',
  PGPORT: 'port',
  PGUSER: 'user',
  PGPASSWORD: 'password',
  PGDATABASE: 'dbname',
  PGSSLMODE: 'sslmode',
  PGSSLROOTCERT: 'sslrootcert',
  PGSSLCERT: 'sslcert',
  PGSSLKEY: 'sslkey',
};

function defaultsIn(variables: NodeJS.ProcessEnv): Options {
  return Object.entries(VARIABLES).reduce((options, [variable, option]) => {
    const value = variables[variable];
    return { ...options, ...(value && OPTIONS[option]?.(value, variable)) };
  }, DEFAULTS);
}

export function parsePostgresString(text: string, variables = process.env): PostgresTarget {
  const [, signIn = '', hostList = '', path = '', query = ''] =
    /^\w+:\/\/(?:(.*)@)?([^/?]*)\/?([^?]*)\??(.*)$/s.exec(text.trim()) ?? [];
  // The last @ was then in an option, and what follows it would be shown as the host.
  if (/\?\w+=/.test(signIn)) refuse('write @ in an option as %40, and ? in a password as %3F');
  const [user, ...password] = signIn.split(':');
  const given = { host: hostList, user, password: password.join(':'), database: path };
  const { host, port, ...options } = optionsIn(query, OPTIONS, {
    ...defaultsIn(variables),
    ...Object.fromEntries(
      Object.entries(given).flatMap(([name, value]) => (value ? [[name, decoded(value)]] : [])),
    ),
  });
  if (!options.sslcert !== !options.sslkey) refuse('sslcert and sslkey go together');
  const hosts = (host ?? 'localhost')
    .split(',')
    .map((each) => (each.startsWith('/') ? { address: each, port } : endpointIn(each, port)));
  const name = options.user ?? variables.USER ?? refuse('it must name a user, as in USER@HOST');
  return {
    ...options,
    kind: 'PostgreSQL',
    hosts,
    user: name,
    database: options.database ?? name,
    sslmode: options.sslmode ?? (options.sslrootcert ? 'verify-full' : 'prefer'),
  };
}
