import { once } from 'node:events';
import { setTimeout as pause } from 'node:timers/promises';
import type { Database } from './database';

const RECONNECT_MS = 5_000;

/**
 * Hears of commits, so that a reader need not wait for its next poll. Nothing depends on it, so it
 * reports no failure.
 */
export class Listener {
  private readonly wakers = new Set<() => void>();
  private readonly closing = new AbortController();
  private isListening = false;

  constructor(
    private readonly database: Database,
    private readonly channel: string,
  ) {}

  /** The connection is made for the first caller, and is kept until the store closes. */
  add(wake: () => void): () => void {
    this.wakers.add(wake);
    if (!this.isListening) void this.keepListening();
    return () => this.wakers.delete(wake);
  }

  close(): void {
    this.closing.abort();
  }

  private async keepListening(): Promise<void> {
    this.isListening = true;
    const { signal } = this.closing;
    while (!signal.aborted && (await this.listen().catch(() => 'lost')) === 'lost')
      await pause(RECONNECT_MS, undefined, { signal }).catch(() => undefined);
  }

  private async listen(): Promise<'lost' | 'behind a pooler'> {
    const { signal } = this.closing;
    const client = this.database.host.newClient();
    const hangUp = (): void => void client.connection.stream.destroy();
    signal.addEventListener('abort', hangUp);
    client.on('notification', () => {
      for (const wake of this.wakers) wake();
    });
    try {
      await client.connect();
      const { rows } = await client.query<{ pid: number }>('SELECT pg_backend_pid() AS pid');
      // A pooler makes up a process id. It would hand the listening session to other clients.
      if (rows[0]?.pid !== Reflect.get(client, 'processID')) return 'behind a pooler';
      await Promise.all([once(client, 'end'), client.query(`LISTEN "${this.channel}"`)]);
      return 'lost';
    } finally {
      signal.removeEventListener('abort', hangUp);
      hangUp();
    }
  }
}
