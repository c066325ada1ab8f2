import { setTimeout as pause } from 'node:timers/promises';
import { FlisError } from '../../errors';
import type { PostgresTarget } from './connection-string';
import { explained, mayPass } from './failures';
import { Host, type Run } from './host';

/** Long enough for a dropped connection. Through a restart, callers are better told to come back. */
const RETRY_FOR_MS = 1_000;
const FIRST_PAUSE_MS = 20;

/** Carries calls to whichever of the hosts is the primary. */
export class Database {
  private readonly hosts: readonly Host[];
  private turn = 0;
  private closing?: Promise<unknown>;

  /** A command that may only read is let onto a standby, if that is the one host that it was given. */
  constructor(target: PostgresTarget, writes: boolean) {
    const mustBeWritable = writes || target.hosts.length > 1;
    this.hosts = target.hosts.map(
      (endpoint) => new Host({ ...target, hosts: [endpoint] }, endpoint, mustBeWritable),
    );
  }

  /** The one that answered last, or else the next to be tried. */
  get host(): Host {
    const host = this.hosts[this.turn % this.hosts.length];
    if (!host || this.closing) throw new FlisError('unavailable', 'The store has been closed.');
    return host;
  }

  /** Runs one statement that is safe to repeat. */
  readonly run: Run = (text, values) => this.call((run) => run(text, values));

  /**
   * Does work that is safe to repeat, on one connection. Each host gets at least two tries, since a
   * busy process can miss a deadline by itself.
   */
  async call<T>(work: (run: Run) => Promise<T>): Promise<T> {
    const giveUpAt = performance.now() + RETRY_FOR_MS;
    const failures = new Map<Host, FlisError>();
    for (let tries = 1; ; tries += 1) {
      const { host, turn } = this;
      try {
        return await host.use(work);
      } catch (error) {
        const failure = explained(error, host.target);
        if (!mayPass(error)) throw failure;
        failures.set(host, failure);
      }
      // Of the calls that fail together, only the first moves on to the next host.
      if (this.turn === turn) this.turn += 1;
      const rounds = tries / this.hosts.length;
      if (rounds >= 2 && performance.now() >= giveUpAt) {
        const messages = [...failures.values()].map(({ message }) => message);
        throw new FlisError('unavailable', messages.join(' '));
      }
      if (Number.isInteger(rounds)) await pause(FIRST_PAUSE_MS * Math.min(2 ** (rounds - 1), 16));
    }
  }

  async close(): Promise<void> {
    await (this.closing ??= Promise.all(this.hosts.map((host) => host.close())));
  }
}
