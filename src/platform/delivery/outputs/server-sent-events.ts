import { once } from 'node:events';
import type { OutgoingHttpHeaders } from 'node:http';
import type { FastifyReply } from 'fastify';
import { authenticateAgain } from '../../http/access';
import { problemFor } from '../../http/problem-details';
import { STOPPING } from './open-requests';

export const EVENT_STREAM = 'text/event-stream';

/** Keeps proxies from closing a quiet stream, and lets a client tell one from a dead one. */
const HEARTBEAT_MS = 15_000;

interface Sent {
  readonly cursor: string;
}

const frame = (sent: Sent): string => `id: ${sent.cursor}\ndata: ${JSON.stringify(sent)}\n\n`;

/** Sends at the reader's pace. A stream that fails says why in a `problem` event. */
export async function sendEvents(
  reply: FastifyReply,
  batches: AsyncIterable<readonly Sent[]>,
  signal: AbortSignal,
): Promise<void> {
  reply.headers({
    'content-type': `${EVENT_STREAM}; charset=utf-8`,
    'cache-control': 'no-store',
    'x-accel-buffering': 'no',
    connection: 'close',
  });
  const { raw: response } = reply.hijack();
  response.writeHead(200, reply.getHeaders() as OutgoingHttpHeaders).write('retry: 1000\n\n');
  const heartbeat = setInterval(() => {
    if (!response.writableNeedDrain) response.write(':\n\n');
  }, HEARTBEAT_MS);
  try {
    for await (const batch of batches) {
      // After the read, so that nothing written since a revocation can go out.
      await authenticateAgain(reply.request);
      if (!response.write(batch.map(frame).join(''))) await once(response, 'drain', { signal });
    }
    signal.throwIfAborted();
    response.end();
  } catch (error) {
    if (response.destroyed) return;
    const reason: unknown = signal.aborted ? signal.reason : error;
    if (reason === STOPPING) response.end();
    else response.end(`event: problem\ndata: ${JSON.stringify(problemFor(reason))}\n\n`);
  } finally {
    clearInterval(heartbeat);
    // A reader that has stalled would never read to the end, so its connection is cut.
    setTimeout(() => response.destroy(), signal.aborted ? 1_000 : HEARTBEAT_MS).unref();
  }
}
