// What the parts that serve a request tell the log and the metrics about it.
import type { FastifyRequest } from 'fastify';

export interface RequestNotes {
  caller?: string;
  dcn?: string;
  /** Why the request failed. It may say more than the caller was told. */
  error?: string;
  /** Is shown each line of a streamed answer. */
  onLine?: (value: unknown) => void;
}

const notes = new WeakMap<FastifyRequest, RequestNotes>();

export function notesOn(request: FastifyRequest): RequestNotes {
  const found = notes.get(request) ?? {};
  notes.set(request, found);
  return found;
}
