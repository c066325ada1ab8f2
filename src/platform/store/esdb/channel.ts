import { setImmediate } from 'node:timers/promises';
import {
  type ChannelCredentialOptions,
  EventStoreDBClient,
  type SingleNodeOptions,
} from '@eventstore/db-client';
import { type Endpoint, pemFile } from '../connection-strings';
import type { EsdbTarget } from './connection-string';

const securityOf = (target: EsdbTarget): ChannelCredentialOptions =>
  target.tls
    ? {
        rootCertificate: pemFile('tlsCAFile', target.tlsCAFile),
        userCertFile: pemFile('userCertFile', target.userCertFile),
        userKeyFile: pemFile('userKeyFile', target.userKeyFile),
      }
    : { insecure: true };

/** A client for one connection to one node. After a failure it is retired, never mended. */
export class Channel extends EventStoreDBClient {
  /**
   * Keeps to plain Append, which needs no feature probe and honours its deadline. In client 6.2.1
   * all batch appends of a process share one table of replies. One broken connection clears it,
   * and the next reply on any other connection throws where nothing can catch it.
   */
  protected override supports = (): Promise<boolean> => Promise.resolve(false);

  /** The client's own reconnection leaves a rejection unhandled when discovery then fails. */
  protected override handleError = (): Promise<void> => Promise.resolve();

  private opened?: ReturnType<Channel['getChannel']>;
  private calls = 0;
  private isRetired = false;

  constructor(target: EsdbTarget, leader?: Endpoint) {
    const { hosts, gossipTimeout, keepAliveInterval, keepAliveTimeout } = target;
    const { defaultDeadline, connectionName } = target;
    const where =
      target.discover && !leader
        ? { endpoints: [...hosts], gossipTimeout, maxDiscoverAttempts: 1, discoveryInterval: 1 }
        : { endpoint: leader ?? hosts[0] };
    const settings = {
      ...where,
      keepAliveInterval,
      keepAliveTimeout,
      defaultDeadline,
      connectionName,
    };
    // The constructor's overloads take each of these shapes, but not their union.
    super(settings as SingleNodeOptions, securityOf(target), target.credentials);
    const open = this.getChannel;
    this.getChannel = () => (this.opened ??= open());
  }

  async use<T>(call: () => Promise<T>): Promise<T> {
    this.calls += 1;
    try {
      return await call();
    } finally {
      this.calls -= 1;
      this.closeWhenIdle();
    }
  }

  retire(): void {
    this.isRetired = true;
    this.closeWhenIdle();
  }

  /** Not before: a read that is cancelled ends without an error, as if it had read everything. */
  private closeWhenIdle(): void {
    if (!this.isRetired || this.calls > 0) return;
    this.opened
      ?.then(async (channel) => {
        // An append that timed out during discovery starts now. On a closed channel it would throw
        // where nothing can catch it.
        await setImmediate();
        channel.close();
        await this.dispose();
      })
      .catch(() => undefined);
  }
}
