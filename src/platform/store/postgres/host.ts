import type { Socket } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import { Client, type ClientBase, type ClientConfig, Pool, type PoolClient } from 'pg';
import { messageOf } from '../../errors';
import { type Endpoint, pemFile } from '../connection-strings';
import type { PostgresTarget } from './connection-string';
import { NO_TLS, READ_ONLY } from './failures';

/** Runs one statement, and gives its rows as lists of values. */
export type Run = <Row extends readonly unknown[]>(
  text: string,
  values?: readonly unknown[],
) => Promise<Row[]>;

const ignore = (): undefined => undefined;

/** Each mode means what it does to libpq. */
function tlsOf({ sslmode, sslrootcert, sslcert, sslkey }: PostgresTarget): ConnectionOptions {
  return {
    ca: sslrootcert === 'system' ? undefined : pemFile('sslrootcert', sslrootcert),
    cert: pemFile('sslcert', sslcert),
    key: pemFile('sslkey', sslkey),
    rejectUnauthorized: sslmode.startsWith('verify') || sslrootcert !== undefined,
    ...(sslmode !== 'verify-full' && { checkServerIdentity: ignore }),
  };
}

/** The limit is on silence, not on time, so a large answer over a slow link still arrives. */
function runnerOn(client: ClientBase, patienceMs: number): Run {
  const socket = (client as Client).connection.stream as Socket;
  const giveUp = (): void => {
    socket.destroy(new Error(`it gave no answer in ${patienceMs / 1_000} s`));
  };
  return async <Row>(text: string, values: readonly unknown[] = []) => {
    socket.setTimeout(patienceMs, giveUp);
    try {
      return (await client.query({ text, values: [...values], rowMode: 'array' })).rows as Row[];
    } finally {
      socket.setTimeout(0, giveUp);
    }
  };
}

/** The connections to one server. Nothing is kept in a session, so it may be a transaction pooler. */
export class Host {
  private readonly pool: Pool;
  private tls: ConnectionOptions | false;

  constructor(
    /** With this host alone, for messages. */
    readonly target: PostgresTarget,
    private readonly endpoint: Endpoint,
    mustBeWritable: boolean,
  ) {
    this.tls = target.sslmode !== 'disable' && !endpoint.address.startsWith('/') && tlsOf(target);
    const configuration = (): ClientConfig => this.configuration();
    this.pool = new Pool({
      max: target.poolSize,
      connectionTimeoutMillis: target.connectTimeoutMs,
      allowExitOnIdle: true,
      // The pool would give each connection the configuration that it began with.
      Client: class extends Client {
        constructor() {
          super(configuration());
          // The statement in hand fails too, and reports it.
          this.on('error', ignore);
        }
      },
      // The pool awaits this, though its types do not say so.
      ...(mustBeWritable && {
        onConnect: (client: ClientBase): unknown => this.refuseReadOnly(client),
      }),
    });
    // The pool drops an idle connection that breaks.
    this.pool.on('error', ignore);
  }

  async use<T>(work: (run: Run) => Promise<T>): Promise<T> {
    const client = await this.connect();
    try {
      const result = await work(runnerOn(client, this.target.queryTimeoutMs));
      client.release();
      return result;
    } catch (error) {
      client.release(true);
      throw error;
    }
  }

  /** A connection outside the pool, which is not yet connected. */
  newClient(): Client {
    return new Client(this.configuration()).on('error', ignore);
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  private async connect(): Promise<PoolClient> {
    // Before a new connection the files are read again, so a renewed certificate is taken up.
    if (this.tls && this.pool.idleCount === 0) this.tls = tlsOf(this.target);
    try {
      return await this.pool.connect();
    } catch (error) {
      if (this.target.sslmode !== 'prefer' || !NO_TLS.test(messageOf(error))) throw error;
      this.tls = false;
      return await this.pool.connect();
    }
  }

  private configuration(): ClientConfig {
    const { user, password, database, applicationName, options, connectTimeoutMs } = this.target;
    return {
      host: this.endpoint.address.replace(/^\[|\]$/g, ''),
      port: this.endpoint.port,
      user,
      password,
      database,
      options,
      application_name: applicationName,
      ssl: this.tls,
      enableChannelBinding: this.tls !== false,
      connectionTimeoutMillis: connectTimeoutMs,
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    };
  }

  /** A standby may lag, and a decision must see every write that was acknowledged. */
  private async refuseReadOnly(client: ClientBase): Promise<void> {
    const run = runnerOn(client, this.target.queryTimeoutMs);
    const [row] = await run<[string]>('SHOW transaction_read_only');
    if (row?.[0] === 'on') throw Object.assign(new Error('read-only'), { code: READ_ONLY });
  }
}
