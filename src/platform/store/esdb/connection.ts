import { setTimeout as pause } from 'node:timers/promises';
import { type EventStoreDBClient, NotLeaderError } from '@eventstore/db-client';
import { FlisError } from '../../errors';
import type { Endpoint } from '../connection-strings';
import { Channel } from './channel';
import type { EsdbTarget } from './connection-string';
import { lasting, unreachable } from './failures';

const FIRST_PAUSE_MS = 20;
const LONGEST_PAUSE_MS = 1_000;

/** The client's reads have no deadline of their own, and nor has its discovery. */
function within<T>(milliseconds: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      reject(new Error(`it gave no answer in ${milliseconds} ms`));
    }, milliseconds);
    void work.then(resolve, reject).finally(() => {
      clearTimeout(timer);
    });
  });
}

/** Carries calls to the leader, through dropped connections and elections. */
export class Connection {
  private channel?: Channel;
  /** Where the last node said that the leader is. It is tried once, then the hosts again. */
  private leader?: Endpoint;
  private isClosed = false;

  constructor(private readonly target: EsdbTarget) {}

  /**
   * Makes a call that is safe to repeat. Each try has the deadline, and new tries begin for as
   * long again. There are always two, since a busy process can miss a deadline by itself.
   */
  async call<T>(work: (client: EventStoreDBClient) => Promise<T>): Promise<T> {
    const { defaultDeadline } = this.target;
    const giveUpAt = performance.now() + defaultDeadline;
    for (let tries = 1; ; tries += 1) {
      const channel = this.current();
      try {
        return await channel.use(() => within(defaultDeadline, work(channel)));
      } catch (error) {
        const failure = lasting(error, this.target);
        if (failure) throw failure;
        this.replace(channel, error instanceof NotLeaderError ? error.leader : undefined);
        if (tries > 1 && performance.now() >= giveUpAt) throw unreachable(error, this.target);
      }
      await pause(Math.min(FIRST_PAUSE_MS * 2 ** (tries - 1), LONGEST_PAUSE_MS));
    }
  }

  close(): void {
    this.isClosed = true;
    this.channel?.retire();
  }

  private current(): Channel {
    if (this.isClosed) throw new FlisError('unavailable', 'The store has been closed.');
    return (this.channel ??= new Channel(this.target, this.leader));
  }

  /** Of the calls that fail together, only the first has the channel replaced. */
  private replace(failed: Channel, leader?: Endpoint): void {
    if (this.channel !== failed) return;
    failed.retire();
    this.channel = undefined;
    this.leader = leader;
  }
}
