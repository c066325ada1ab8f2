import { STATUS_CODES } from 'node:http';
import {
  type ArgumentsHost,
  Catch,
  type ExceptionFilter,
  HttpException,
  Logger,
} from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { CURSOR } from '../../../domain/kernel/cursor';
import { text, whole } from '../../../domain/kernel/element';
import { described, group, required, type ValueOf } from '../../../domain/kernel/shape';
import {
  codeOf,
  type FailureKind,
  FlisError,
  LostCursor,
  messageOf,
  stackOf,
  withDiskExplained,
} from '../errors';
import { notesOn } from './request-notes';

const STATUS: Readonly<Record<FailureKind, number>> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  busy: 429,
  stopping: 503,
  held: 503,
  unavailable: 503,
};

/** RFC 9457. */
export const PROBLEM = group(
  {
    type: required(text('type', 'about:blank')),
    title: required(text("status's name", 'Not Found')),
    status: required(whole('HTTP status', 404)),
    detail: required(text('what went wrong', 'There is no suspense entry KZKZ27005OKE0009.')),
    resumeAfter: described(
      CURSOR,
      'When a cursor is not in this log: one from which nothing is skipped.',
    ),
  },
  { title: 'Problem' },
);

export type Problem = ValueOf<typeof PROBLEM>;

function statusOf(error: unknown): number {
  if (error instanceof FlisError) return STATUS[error.kind];
  // The caller went while it was sending.
  if (codeOf(error) === 'ECONNRESET') return 400;
  if (error instanceof HttpException) return error.getStatus();
  const fastifyStatus = (error as { statusCode?: unknown } | undefined)?.statusCode;
  return typeof fastifyStatus === 'number' && fastifyStatus < 500 ? fastifyStatus : 500;
}

const logger = new Logger('Http');

/** A fault of the service or its store, as against a caller's mistake or a refusal. */
function faultIn(error: unknown, status: number): string | undefined {
  if (status < 500 || (error instanceof FlisError && ['stopping', 'held'].includes(error.kind)))
    return undefined;
  return status === 500 ? stackOf(error) : messageOf(error);
}

/** A bug's details go only to the log. So do the store's paths and hosts, if the caller is unknown. */
export function problemFor(thrown: unknown, request?: FastifyRequest): Problem {
  const error = withDiskExplained(thrown);
  const status = statusOf(error);
  const fault = faultIn(error, status);
  const notes = request && notesOn(request);
  if (notes) notes.error = fault;
  else if (fault) logger.error(fault);
  const detail =
    status === 500
      ? 'The service failed, and has logged why. It is safe to try again.'
      : fault && notes && !notes.caller
        ? 'The store is not ready. The service has logged why.'
        : messageOf(error);
  const problem = { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, detail };
  return error instanceof LostCursor ? { ...problem, resumeAfter: error.resumeAfter } : problem;
}

export function sendProblem(reply: FastifyReply, error: unknown): void {
  const problem = problemFor(error, reply.request);
  if (problem.status === 401) reply.header('www-authenticate', 'Bearer');
  if (problem.status === 429) reply.header('retry-after', '1');
  if (problem.status === 503) reply.header('retry-after', '5');
  void reply.status(problem.status).type('application/problem+json').send(JSON.stringify(problem));
}

@Catch()
export class ProblemDetailsFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    sendProblem(host.switchToHttp().getResponse(), error);
  }
}
