import { randomBytes } from 'node:crypto';
import { Injectable, Logger } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Violation } from '../../../domain/kernel/rule';
import { isObject } from '../../../domain/kernel/values/objects';
import { notesOn } from '../http/request-notes';
import { Metrics } from './metrics';
import { whenOver } from './when-over';

/** As nginx has it: the caller went before the answer began. */
const CALLER_LEFT = 499;
const PROBES = /^\/(health\/|metrics)/;

/** What is logged of the answer to an input, whichever context gave it. */
interface Result {
  readonly dcn?: string;
  readonly status: 'approved' | 'returned' | 'unprocessable';
  readonly errors: readonly Violation[];
  readonly duplicate?: boolean;
  readonly dryRun?: boolean;
  readonly line?: number;
}

const isResult = (value: unknown): value is Result & Record<string, unknown> =>
  isObject(value) && typeof value.status === 'string' && Array.isArray(value.outputs);

/**
 * Logs and counts each request, and each transaction that it answers. It picks every field by name,
 * and takes no header, query string or body, which is how secrets stay out of the log.
 */
@Injectable()
export class RequestLog {
  private readonly logger = new Logger('Http');
  private readonly instance = randomBytes(4).toString('hex');
  private count = 0;

  constructor(
    host: HttpAdapterHost,
    private readonly metrics: Metrics,
  ) {
    const fastify = host.httpAdapter.getInstance<FastifyInstance>();
    fastify.addHook('onRequest', (request, reply, done) => {
      this.watch(request, reply);
      done();
    });
    fastify.addHook('preSerialization', (request, _, payload, done) => {
      notesOn(request).onLine?.(payload);
      done(null, payload);
    });
  }

  private watch(request: FastifyRequest, reply: FastifyReply): void {
    const startedAt = performance.now();
    const requestId = `${this.instance}-${(this.count += 1)}`;
    const notes = notesOn(request);
    const { method } = request;
    reply.header('x-request-id', requestId);
    if (method === 'POST') {
      notes.onLine = (value) => {
        if (isResult(value)) this.answered(value, requestId, notes.caller);
      };
    }
    whenOver(request, reply.raw, () => {
      const ms = performance.now() - startedAt;
      const status = reply.raw.headersSent ? reply.raw.statusCode : CALLER_LEFT;
      const route = request.routeOptions.url ?? 'unknown';
      this.metrics.requestEnded(method, route, status, ms / 1_000);
      if (status === 200 && PROBES.test(route)) return;
      const { caller, dcn, error } = notes;
      const path = request.url.split('?', 1)[0]?.slice(0, 200);
      const line = { message: 'Request', requestId, method, path, status, ms: Math.round(ms) };
      this.logger[error ? 'error' : 'log']({ ...line, caller, dcn, error });
    });
  }

  private answered(result: Result, requestId: string, caller?: string): void {
    const { dcn, status, errors, duplicate, dryRun, line } = result;
    if (!dryRun) this.metrics.transactionAnswered(duplicate ? 'duplicate' : status);
    const rules = errors.length > 0 ? errors.map(({ rule }) => rule) : undefined;
    const subject = { message: 'Transaction', requestId, caller, dcn, line };
    this.logger.log({ ...subject, result: status, rules, duplicate, dryRun });
  }
}
