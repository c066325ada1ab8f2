import { setImmediate } from 'node:timers/promises';
import { jsonEvent, type Position } from '@eventstore/db-client';
import type { KnownLog } from '../known-log';
import { appendAt, recordAt } from './calls';
import type { Connection } from './connection';
import type { EsdbTarget } from './connection-string';
import { originOf } from './records';

/**
 * A mark in `$all` before a log's first event. It spares readers the server's earlier history, and its
 * id tells this log from an emptied namespace, or from another log under the same name.
 */
export class Origin {
  private readonly stream: string;
  private next?: Promise<Position | undefined>;
  private marking?: Promise<unknown>;

  constructor(
    private readonly connection: Connection,
    target: EsdbTarget,
    private readonly known: KnownLog,
  ) {
    this.stream = originOf(target);
  }

  /**
   * The server is asked each time, and those who ask at the same moment share a read.
   * @throws FlisError when the mark that this process knows is gone.
   */
  find(): Promise<Position | undefined> {
    return (this.next ??= setImmediate().then(async () => {
      this.next = undefined;
      const { expected } = this.known;
      const mark = await this.connection.call((client) => recordAt(client, this.stream, 0));
      this.known.check(expected, mark?.id);
      return mark?.position;
    }));
  }

  /** Sets the mark of a new log. Of instances that race to set the mark, any may win. */
  async mark(): Promise<void> {
    if (await this.find()) return;
    const mark = jsonEvent({ type: 'LogBegun', data: {} });
    await (this.marking ??= this.connection
      .call((client) => appendAt(client, this.stream, 0, [mark]))
      .then(() => this.find())
      .finally(() => (this.marking = undefined)));
  }
}
