import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { BEGINNING, type Cursor } from '../../../../domain/kernel/cursor';
import { PLATFORM } from '../../context/contexts';
import { projectedThrough } from '../../read-models/checkpoint';
import { ReadModels } from '../../read-models/read-models';
import { EventStore } from '../../store/event-store';

const POLL_MS = 100;
/** However fast a store's hints come, polls are this far apart. */
const LEAST_MS = 20;

/** Sleeps, and wakes early without an error when the signal aborts. */
export const pause = (ms: number, signal: AbortSignal): Promise<void> =>
  sleep(ms, undefined, { signal }).catch(() => undefined);

interface Sleeper {
  readonly seen: Cursor;
  readonly deadline: number;
  readonly wake: () => void;
  readonly fail: (error: unknown) => void;
}

/** One poll of the log serves every reader in the process. It runs only while one is waiting. */
@Injectable()
export class Waker {
  private readonly sleepers = new Set<Sleeper>();
  private isPolling = false;
  private end = BEGINNING;
  private hint = new AbortController();

  constructor(
    private readonly readModels: ReadModels,
    private readonly store: EventStore,
  ) {}

  /** Waits until the log no longer ends at a cursor, the signal aborts, or the time is up. */
  async past(seen: Cursor, signal: AbortSignal, mostMs = Infinity): Promise<void> {
    if (signal.aborted) return;
    let leave = (): void => undefined;
    await new Promise<void>((resolve, fail) => {
      const wake = (): void => {
        resolve();
      };
      const sleeper = { seen, deadline: performance.now() + mostMs, wake, fail };
      leave = () => {
        this.sleepers.delete(sleeper);
        signal.removeEventListener('abort', wake);
      };
      this.sleepers.add(sleeper);
      signal.addEventListener('abort', wake);
      if (!this.isPolling) void this.poll();
    }).finally(() => {
      leave();
    });
  }

  private async poll(): Promise<void> {
    this.isPolling = true;
    const unwatch = this.store.watch?.(() => {
      this.hint.abort();
    });
    await this.rest();
    while (this.sleepers.size > 0) {
      try {
        const end = projectedThrough(await this.readModels.of(PLATFORM));
        if (end !== this.end) this.readModels.keepUp();
        this.end = end;
        for (const { seen, deadline, wake } of this.sleepers)
          if (end !== seen || performance.now() >= deadline) wake();
      } catch (error) {
        for (const { fail } of this.sleepers) fail(error);
      }
      await this.rest();
    }
    unwatch?.();
    this.isPolling = false;
  }

  /** A store's hint that the log has grown only brings the next poll forward. */
  private async rest(): Promise<void> {
    await Promise.all([sleep(LEAST_MS), pause(POLL_MS, this.hint.signal)]);
    if (this.hint.signal.aborted) this.hint = new AbortController();
  }
}
