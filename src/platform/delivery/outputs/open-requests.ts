import { setMaxListeners } from 'node:events';
import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { authenticateAgain } from '../../http/access';
import { pause } from './waker';

const TOKEN_CHECK_MS = 1_000;

/** The reason that a signal gives when the server shuts down, which is no failure. */
export const STOPPING = Symbol('stopping');

/** Ends the requests that would otherwise wait for ever. */
@Injectable()
export class OpenRequests implements BeforeApplicationShutdown {
  private readonly shutdown = new AbortController();

  constructor() {
    setMaxListeners(0, this.shutdown.signal);
  }

  beforeApplicationShutdown(): void {
    this.shutdown.abort();
  }

  /** Aborts, with the reason, when the caller goes, its token is revoked or the server stops. */
  signalFor(reply: FastifyReply): AbortSignal {
    const request = new AbortController();
    const { signal: stopping } = this.shutdown;
    const stop = (): void => {
      // A connection that was kept alive would hold up the server's close.
      reply.header('connection', 'close');
      request.abort(STOPPING);
    };
    if (stopping.aborted) stop();
    else stopping.addEventListener('abort', stop, { signal: request.signal });
    if (reply.raw.destroyed) request.abort();
    reply.raw.once('close', () => {
      request.abort();
    });
    watchToken(reply, request.signal).catch((error: unknown) => {
      request.abort(error);
    });
    return request.signal;
  }
}

async function watchToken({ request }: FastifyReply, signal: AbortSignal): Promise<void> {
  for (;;) {
    await pause(TOKEN_CHECK_MS, signal);
    if (signal.aborted) return;
    await authenticateAgain(request);
  }
}
