import { jsonEvent, type Position } from '@eventstore/db-client';
import { appendAt, ON_LEADER, recordsOf } from './calls';
import type { Connection } from './connection';
import type { EsdbTarget } from './connection-string';
import { originOf } from './records';

/** A mark in `$all` before a log's first event, which spares readers the server's earlier history. */
export class Origin {
  private readonly stream: string;
  private marking?: Promise<void>;

  constructor(
    private readonly connection: Connection,
    target: EsdbTarget,
  ) {
    this.stream = originOf(target);
  }

  /** It is asked for each time, because a restore may have moved it. */
  find(): Promise<Position | undefined> {
    return this.connection.call(async (client) => {
      const [mark] = await recordsOf(client.readStream(this.stream, { ...ON_LEADER, maxCount: 1 }));
      return mark?.position;
    });
  }

  /** Every append waits for this. Of instances that race to set the mark, any may win. */
  mark(): Promise<void> {
    return (this.marking ??= this.markIfNew().catch((error: unknown) => {
      this.marking = undefined;
      throw error;
    }));
  }

  private async markIfNew(): Promise<void> {
    if (await this.find()) return;
    const mark = jsonEvent({ type: 'LogBegun', data: {} });
    await this.connection.call((client) => appendAt(client, this.stream, 0, [mark]));
  }
}
