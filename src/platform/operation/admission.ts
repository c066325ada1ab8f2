import { setTimeout as sleep } from 'node:timers/promises';
import {
  Injectable,
  Logger,
  type OnApplicationShutdown,
  type OnModuleDestroy,
} from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyReply, FastifyRequest, RouteOptions } from 'fastify';
import { FlisError } from '../errors';
import { sendProblem } from '../http/problem-details';
import type { Lane } from '../http/route';
import { ServerSettings } from './server-settings';
import { whenOver } from './when-over';

const POLL_MS = 20;
/** How long a shutdown waits for work to stop after its connection was cut at the deadline. */
const LAST_CHANCE_MS = 2_000;
/** Connections beyond the lanes' own, which are idle or are being told to come back later. */
const SPARE_CONNECTIONS = 4_096;

const WHAT: Readonly<Record<Lane, string>> = {
  request: 'requests',
  batch: 'batches and audits',
  stream: 'streams and long polls',
  probe: 'health checks and scrapes',
};

/**
 * Lets in only as much work as the limits allow, and queues none, so memory stays bounded. At a
 * shutdown it lets in nothing more, and waits for the work that it let in.
 */
@Injectable()
export class Admission implements OnModuleDestroy, OnApplicationShutdown {
  readonly inHand: Record<Lane, number> = { request: 0, batch: 0, stream: 0, probe: 0 };
  private readonly logger = new Logger('Server');
  private readonly fastify: FastifyInstance;
  /** Of the requests in hand, those that may be waiting for the store's lock. */
  private writes = 0;
  private isStopping = false;
  private hangingUp?: NodeJS.Timeout;

  constructor(
    host: HttpAdapterHost,
    private readonly settings: ServerSettings,
  ) {
    this.fastify = host.httpAdapter.getInstance<FastifyInstance>();
    this.fastify.server.maxConnections = Object.values(settings.limits).reduce(
      (sum, limit) => sum + limit,
      SPARE_CONNECTIONS,
    );
    this.fastify.addHook('onRoute', (route) => {
      this.guard(route);
    });
    this.fastify.addHook('onClose', () => this.until(() => this.isIdle(), LAST_CHANCE_MS));
  }

  /** The first step of a shutdown. The port stays open meanwhile, and answers 503. */
  async onModuleDestroy(): Promise<void> {
    this.isStopping = true;
    const { inHand, settings } = this;
    const deadline = performance.now() + settings.shutdownMs;
    if (this.fastify.server.listening) this.logger.log({ message: 'Stopping', ...inHand });
    await this.until(() => inHand.request + inHand.batch === 0, settings.shutdownMs);
    const left = inHand.request + inHand.batch;
    if (left > 0) this.logger.warn(`Requests cut off at FLIS_SHUTDOWN_TIMEOUT: ${left}.`);
    // Streams end in a later step. A connection that is kept alive would then hold up the close.
    this.hangingUp = setInterval(() => {
      if (this.isIdle() || performance.now() > deadline) this.fastify.server.closeAllConnections();
    }, POLL_MS);
  }

  onApplicationShutdown(): void {
    clearInterval(this.hangingUp);
  }

  private guard(route: RouteOptions): void {
    const lane = laneOf(route);
    if (!lane) return;
    const { handler } = route;
    route.handler = async (request, reply) => {
      const refusal = this.refusalFor(lane, request);
      if (refusal) {
        if (this.isStopping) reply.header('connection', 'close');
        sendProblem(reply, refusal);
      } else
        await this.serve(lane, request, reply, () => handler.call(this.fastify, request, reply));
      // Fastify takes a reply for a promise of its end, and so sends no second one.
      return reply;
    };
  }

  private refusalFor(lane: Lane, request: FastifyRequest): FlisError | undefined {
    if (this.isStopping) return new FlisError('stopping', 'This instance is shutting down.');
    // Writes that pile up behind a lock take no room from reads.
    const aside = lane === 'request' && !isWrite(lane, request) ? this.writes : 0;
    if (this.inHand[lane] - aside < this.settings.limits[lane]) return undefined;
    return new FlisError(
      'busy',
      `This instance has as many ${WHAT[lane]} in hand as it takes. Nothing was done; try again.`,
    );
  }

  /**
   * The place is held until the work and the answer have both ended, whether or not the caller
   * stays.
   */
  private async serve(
    lane: Lane,
    request: FastifyRequest,
    { raw: response }: FastifyReply,
    work: () => unknown,
  ): Promise<void> {
    const writes = isWrite(lane, request) ? 1 : 0;
    let open = 2;
    const end = (): void => {
      open -= 1;
      if (open > 0) return;
      this.inHand[lane] -= 1;
      this.writes -= writes;
    };
    this.inHand[lane] += 1;
    this.writes += writes;
    whenOver(request, response, end);
    // Silence is the caller's fault only while it owes us bytes, or leaves ours unread.
    response.setTimeout(this.settings.stallMs, () => {
      const owesBody = !request.raw.complete && request.raw.readableLength === 0;
      if (owesBody || response.writableLength > 0) response.destroy();
    });
    try {
      await work();
    } finally {
      end();
    }
  }

  private isIdle(): boolean {
    return Object.values(this.inHand).every((count) => count === 0);
  }

  private async until(isDone: () => boolean, mostMs: number): Promise<void> {
    const deadline = performance.now() + mostMs;
    while (!isDone() && performance.now() < deadline) await sleep(POLL_MS);
  }
}

const isWrite = (lane: Lane, { method }: FastifyRequest): boolean =>
  lane === 'request' && method !== 'GET' && method !== 'HEAD';

/** Static files and liveness have no lane: they touch no store. */
function laneOf({ config }: RouteOptions): Lane | undefined {
  const { lane } = (config ?? {}) as { lane?: Lane | 'none' };
  return lane === 'none' ? undefined : lane;
}
