import type { Client } from 'pg';
import type { Database } from './database';

const RECONNECT_MS = 5_000;

/**
 * Hears of commits, so that a reader need not wait for its next poll. Nothing depends on it, so it
 * reports no failure.
 */
export class Listener {
  private readonly wakers = new Set<() => void>();
  private client?: Client;
  private notBefore = 0;

  constructor(
    private readonly database: Database,
    private readonly channel: string,
  ) {}

  add(wake: () => void): () => void {
    this.wakers.add(wake);
    if (!this.client && performance.now() >= this.notBefore) this.listen().catch(this.close);
    return () => this.wakers.delete(wake);
  }

  readonly close = (): void => {
    this.notBefore = Math.max(this.notBefore, performance.now() + RECONNECT_MS);
    this.client?.connection.stream.destroy();
    this.client = undefined;
  };

  private async listen(): Promise<void> {
    const client = (this.client = this.database.host.newClient());
    client.on('error', this.close).on('notification', () => {
      for (const wake of this.wakers) wake();
    });
    await client.connect();
    const { rows } = await client.query<{ pid: number }>('SELECT pg_backend_pid() AS pid');
    // A pooler makes up a process id. It would hand the listening session to other clients.
    if (rows[0]?.pid === Reflect.get(client, 'processID')) {
      await client.query(`LISTEN "${this.channel}"`);
    } else {
      this.notBefore = Infinity;
      await client.end();
    }
  }
}
