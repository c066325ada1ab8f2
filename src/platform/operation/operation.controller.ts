import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Registry } from 'prom-client';
import { choice, text } from '../../../domain/kernel/element';
import { group, required, type ValueOf } from '../../../domain/kernel/shape';
import { Clock } from '../clock/clock';
import { categoriesOf, Contexts, PLATFORM } from '../context/contexts';
import { FlisError, stackOf } from '../errors';
import { Route, Topic } from '../http/route';
import { logHasAny } from '../read-models/model-set';
import { ReadModels } from '../read-models/read-models';
import { Metrics } from './metrics';

const READY_WITHIN_MS = 5_000;
const OK = group({ status: required(choice('status', ['ok'])) });

@Topic('Operation')
@Controller()
export class OperationController {
  /** Checks share one wait, so that those which gave up do not pile up behind a stalled store. */
  private catchingUp?: Promise<unknown>;

  constructor(
    private readonly readModels: ReadModels,
    private readonly metrics: Metrics,
    private readonly contexts: Contexts,
    private readonly clock: Clock,
  ) {}

  @Get('health/live')
  @Route({ summary: 'The process answers', for: 'public', returns: OK, lane: 'none' })
  live(): ValueOf<typeof OK> {
    return { status: 'ok' };
  }

  @Get('health/ready')
  @Route({
    summary: 'The store answers and the read models are current',
    for: 'public',
    returns: OK,
    lane: 'probe',
  })
  async ready(): Promise<ValueOf<typeof OK>> {
    this.catchingUp ??= this.catchUp().finally(() => (this.catchingUp = undefined));
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise((_, reject) => {
      const slow = 'The store is slow to answer, or the read models are catching up.';
      timer = setTimeout(reject, READY_WITHIN_MS, new FlisError('unavailable', slow));
    });
    try {
      await Promise.race([this.catchingUp, late]);
      return { status: 'ok' };
    } catch (cause) {
      throw cause instanceof FlisError ? cause : new FlisError('unavailable', stackOf(cause));
    } finally {
      clearTimeout(timer);
    }
  }

  @Get('metrics')
  @Route({
    summary: "This instance's metrics, for Prometheus",
    for: ['auditor', 'operator'],
    returns: text('metrics', 'flis_overdue_items 0'),
    mediaType: 'text/plain',
    lane: 'probe',
  })
  async scrape(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    const metrics = await this.metrics.text();
    reply.type(Registry.PROMETHEUS_CONTENT_TYPE);
    return metrics;
  }

  /** One context that can answer is enough, or another's failure would take it out of service too. */
  private async catchUp(): Promise<void> {
    await this.clock.refuseIfHeld();
    const platform = await this.readModels.of(PLATFORM);
    const passes = this.contexts.all
      .filter((context) => logHasAny(platform, categoriesOf(context)))
      .map(({ name }) => this.readModels.of(name));
    await Promise.any(passes).catch(() => Promise.all(passes));
  }
}
