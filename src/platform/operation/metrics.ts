import { monitorEventLoopDelay } from 'node:perf_hooks';
import { Injectable, Logger, type OnApplicationShutdown } from '@nestjs/common';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';
import { messageOf } from '../errors';
import { Admission } from './admission';
import { type Backlog, Backlogs } from './backlogs';

const SECONDS = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10, 60];
const OUTCOMES = ['approved', 'returned', 'unprocessable', 'duplicate'] as const;

type Sample = number | readonly (readonly [labels: Record<string, string>, value: number])[];
type Gauges = Record<string, readonly [help: string, value: Sample]>;

function backlogGauges(backlog: Backlog): Gauges {
  const each = (value: (subscriber: Backlog['subscribers'][number]) => number): Sample =>
    backlog.subscribers.map((one) => [{ kind: one.kind, name: one.name }, value(one)]);
  return {
    ...backlog.gauges,
    flis_clock_held: ['1 while a jump of the system clock is held.', backlog.clock.hold ? 1 : 0],
    flis_clock_behind_seconds: [
      'How far the system clock is behind the log.',
      backlog.clock.behindSeconds ?? 0,
    ],
    flis_projection_lag_seconds: [
      'The age of the oldest event that the read models lack.',
      backlog.projectionSeconds,
    ],
    flis_overdue_items: ['Items with due work that is not done.', backlog.overdueItems],
    flis_overdue_days: ['Days since the oldest of that work fell due.', backlog.overdueDays],
    flis_subscriber_lag_outputs: ['Outputs not acknowledged.', each(({ outputs }) => outputs)],
    flis_subscriber_lag_seconds: ['The age of the oldest of them.', each(({ seconds }) => seconds)],
    flis_subscriber_parked: ['1 if a webhook has given up.', each(({ parked }) => Number(parked))],
  };
}

/** Gauges are made anew for each scrape, so one that cannot be known is absent and never stale. */
function registryOf(gauges: Gauges): Registry {
  const registry = new Registry();
  for (const [name, [help, value]] of Object.entries(gauges)) {
    const samples = typeof value === 'number' ? [[{}, value] as const] : value;
    const labelNames = Object.keys(samples[0]?.[0] ?? {});
    if (samples.length === 0) continue;
    const gauge = new Gauge({ name, help, labelNames, registers: [registry] });
    for (const [labels, each] of samples) gauge.set(labels, each);
  }
  return registry;
}

/** This instance's figures, in Prometheus's text format. docs/reference/server.md lists them. */
@Injectable()
export class Metrics implements OnApplicationShutdown {
  private readonly logger = new Logger('Metrics');
  private readonly loopDelay = monitorEventLoopDelay({ resolution: 20 });
  private readonly counted = new Registry();
  private readonly requests = new Histogram({
    name: 'flis_http_request_duration_seconds',
    help: 'Requests, from their arrival to the end of their answer.',
    labelNames: ['method', 'route', 'status'],
    buckets: SECONDS,
    registers: [this.counted],
  });
  private readonly transactions = new Counter({
    name: 'flis_transactions_total',
    help: 'Transactions and price records that this instance has answered.',
    labelNames: ['result'],
    registers: [this.counted],
  });

  constructor(
    private readonly admission: Admission,
    private readonly backlogs: Backlogs,
  ) {
    for (const result of OUTCOMES) this.transactions.inc({ result }, 0);
    this.loopDelay.enable();
  }

  onApplicationShutdown(): void {
    this.loopDelay.disable();
  }

  requestEnded(method: string, route: string, status: number, seconds: number): void {
    this.requests.observe({ method, route, status }, seconds);
  }

  transactionAnswered(result: (typeof OUTCOMES)[number]): void {
    this.transactions.inc({ result });
  }

  async text(): Promise<string> {
    const backlog = await this.backlogs.read().catch((error: unknown) => {
      this.logger.warn(`Cannot measure the backlogs: ${messageOf(error)}`);
      return undefined;
    });
    const gauges = registryOf({
      flis_read_models_up: ['1 if the backlogs could be measured.', backlog ? 1 : 0],
      ...(backlog && backlogGauges(backlog)),
      flis_http_requests_in_hand: [
        'Requests that have been let in and have not ended.',
        Object.entries(this.admission.inHand).map(([lane, count]) => [{ lane }, count]),
      ],
      flis_event_loop_delay_max_seconds: [
        'The longest turn of the event loop since the last scrape.',
        this.loopDelay.max / 1e9,
      ],
      process_resident_memory_bytes: ['Resident memory.', process.memoryUsage.rss()],
    });
    this.loopDelay.reset();
    return Registry.merge([this.counted, gauges]).metrics();
  }
}
