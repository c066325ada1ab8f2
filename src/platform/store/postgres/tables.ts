import type { SealedEvent } from '../../../../domain/kernel/log';
import { FlisError } from '../../errors';
import type { Premise, Purpose } from '../event-store';
import type { KnownLog } from '../known-log';
import type { PostgresTarget } from './connection-string';
import type { Database } from './database';
import { isMissing } from './failures';
import { FORMAT, formatOf, hasKeys, migrate, schemaOf } from './schema';

/** An append with its events as the text that is stored. */
export interface TextAppend extends Pick<SealedEvent, 'stream' | 'revision'> {
  readonly events: readonly Readonly<Record<'id' | 'type' | 'data' | 'metadata', string>>[];
  readonly premises: readonly Premise[];
}

type State = readonly [format: number | null, isRestoring: boolean, firstId: string | null];

/**
 * The tables of one log. Every statement also brings back the log's state, as of the same moment, so
 * nothing is read from or written to a log that was emptied, replaced, half restored or migrated.
 */
export class Tables {
  readonly events: string;
  private readonly schema: string;
  private exist = false;

  constructor(
    private readonly database: Database,
    private readonly target: PostgresTarget,
    private readonly known: KnownLog,
    private readonly purpose: Purpose,
  ) {
    this.schema = schemaOf(target.namespace);
    this.events = `${this.schema}.events`;
  }

  /** Makes or migrates them, as the purpose allows. */
  async prepare(): Promise<void> {
    const { namespace } = this.target;
    const format = await this.database.call((run) => formatOf(run, namespace));
    // Tables that a dump has yet to fill look like a new log, which a writer would begin.
    if (format === undefined || (format === FORMAT && this.purpose !== 'use'))
      await this.requireKeys();
    if (format === undefined) {
      throw new FlisError(
        'unavailable',
        `The table ${namespace}.log has been emptied. Drop the schema ${namespace}, and restore a backup.`,
      );
    }
    this.exist = format > 0 || this.purpose !== 'use';
    if (this.exist && format < FORMAT) await this.database.call((run) => migrate(run, namespace));
  }

  /** The rows of a query, in no certain order. Its first column must never be null. */
  async select<Row extends readonly unknown[]>(query: string, values: unknown[]): Promise<Row[]> {
    if (!this.exist) return [];
    const rows = await this.checked<Row>(
      `SELECT state.*, found.*
       FROM (SELECT format, is_restoring, (SELECT id FROM ${this.events} ORDER BY position LIMIT 1)
             FROM ${this.schema}.log LIMIT 1) AS state
       LEFT JOIN (${query}) AS found ON true`,
      values,
    );
    return rows.filter(([first]) => first !== null);
  }

  /** Gives the position of each append's first event, or 0 for one that was not written now. */
  async append(appends: readonly TextAppend[]): Promise<number[]> {
    const events = appends.flatMap((append) => append.events);
    const premises = appends.flatMap((append) => append.premises);
    const values = [
      ...[FORMAT, this.purpose === 'restore', this.known.expected, []],
      // The server gives up on the lock before the client gives up on the server.
      ...[this.target.namespace, Math.ceil(this.target.queryTimeoutMs * 0.8)],
      appends.map(({ stream }) => stream),
      appends.map(({ revision }) => revision),
      appends.map((append) => append.events.length),
      appends.map((append) => append.premises.length),
      ...(['id', 'type', 'data', 'metadata'] as const).map((name) => events.map((e) => e[name])),
      ...(['stream', 'revision', 'hash'] as const).map((name) => premises.map((p) => p[name])),
    ];
    const places = values.map((_, index) => `$${index + 1}`).join();
    const [row] = await this.checked<[string[]]>(`CALL ${this.schema}.append(${places})`, values);
    return appends.map((_, index) => Number(row?.[0][index] ?? 0));
  }

  async isRestoring(): Promise<boolean> {
    const rows = await this.database.run(`SELECT FROM ${this.schema}.log WHERE is_restoring`);
    return rows.length > 0;
  }

  async setRestoring(isRestoring: boolean): Promise<void> {
    await this.database.run(`UPDATE ${this.schema}.log SET is_restoring = $1`, [isRestoring]);
  }

  private async requireKeys(): Promise<void> {
    if (await this.database.call((run) => hasKeys(run, this.target.namespace))) return;
    throw new FlisError(
      'unavailable',
      `The table ${this.target.namespace}.events lacks its keys, as it does until a dump has been restored to its end. Wait for that restore. If it failed, run it again.`,
    );
  }

  /** Runs a statement whose rows begin with the state, and gives the rest of each. */
  private async checked<Row extends readonly unknown[]>(
    statement: string,
    values: unknown[],
  ): Promise<Row[]> {
    const { expected } = this.known;
    const rows = await this.database
      .run<readonly [...State, ...Row]>(statement, values)
      .catch((error: unknown) => {
        throw isMissing(error) ? this.known.gone() : error;
      });
    const [format, isRestoring, firstId] = rows[0] ?? [];
    const log = `The log in the schema ${this.target.namespace}`;
    if (!format) throw this.known.gone();
    if (format !== FORMAT) {
      throw new FlisError(
        'unavailable',
        `${log} is in the format of ${format > FORMAT ? 'a newer version of flis. Upgrade to open it' : 'an older version of flis. Start this process again to migrate it'}.`,
      );
    }
    if (isRestoring && this.purpose !== 'restore') {
      throw new FlisError(
        'unavailable',
        `${log} is being restored, and that has not finished. If it was interrupted, run "flis restore" again with the same file.`,
      );
    }
    this.known.check(expected, firstId ?? undefined);
    return rows.map(([, , , ...rest]) => rest as unknown as Row);
  }
}
