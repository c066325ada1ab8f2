import type { ServerResponse } from 'node:http';
import type { FastifyRequest } from 'fastify';

/**
 * Calls back once, when the answer has gone out or the caller has gone. A pipelined answer that
 * waits for its turn is told of neither, so its connection is watched instead.
 */
export function whenOver(
  request: FastifyRequest,
  response: ServerResponse,
  then: () => void,
): void {
  const { socket } = request.raw;
  if (socket.destroyed) {
    then();
    return;
  }
  const end = (): void => {
    response.off('close', end);
    socket.off('close', end);
    if (!isOver) then();
    isOver = true;
  };
  let isOver = false;
  response.on('close', end);
  if (!response.socket) socket.setMaxListeners(0).on('close', end);
}
