import { Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { authenticateAgain } from './access';
import { problemFor } from './problem-details';
import { notesOn } from './request-notes';

export const JSON_LINES = 'application/x-ndjson';

/** Checking the token costs a read of the store, which is too much for every line. */
const TOKEN_CHECK_MS = 50;

/** Once the status has gone out, a failure can only be told as a last line of problem details. */
async function* jsonLines(
  request: FastifyRequest,
  values: AsyncIterable<unknown>,
): AsyncIterable<string> {
  const { onLine } = notesOn(request);
  try {
    let checkedAt = -Infinity;
    for await (const value of values) {
      onLine?.(value);
      if (performance.now() - checkedAt > TOKEN_CHECK_MS) {
        await authenticateAgain(request);
        checkedAt = performance.now();
      }
      yield `${JSON.stringify(value)}\n`;
    }
  } catch (error) {
    yield `${JSON.stringify(problemFor(error, request))}\n`;
  }
}

/** Sends a body at the pace of the reader, and resolves when it has it all or has gone. */
export async function streamBody(reply: FastifyReply, body: Readable): Promise<void> {
  const closed = new Promise((resolve) => body.once('close', resolve));
  void reply.status(200).send(body);
  await closed;
}

export function streamLines(reply: FastifyReply, values: AsyncIterable<unknown>): Promise<void> {
  return streamBody(reply.type(JSON_LINES), Readable.from(jsonLines(reply.request, values)));
}
