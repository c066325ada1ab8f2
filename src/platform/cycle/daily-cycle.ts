import { Injectable } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { byTheCycle, type Provenance } from '../../../domain/kernel/log';
import type { CalendarDate } from '../../../domain/kernel/values/calendar-date';
import {
  type Due,
  type DueWorkType,
  firstDueDate,
  listDue,
} from '../../../projections/kernel/due-work';
import { Clock } from '../clock/clock';
import type { CyclePart } from '../context/context';
import type { LoadedContext } from '../context/contexts';
import { ReadModels } from '../read-models/read-models';
import { drafts } from '../store/hash-chain';
import { Streams } from '../store/streams';

/**
 * How many aggregates work at once: so few that a request which comes meanwhile waits only
 * milliseconds.
 */
const AT_ONCE = 25;

export interface CycleReport {
  /** Pieces of work that had been left half done, and were driven to their end. */
  readonly recovered: number;
  /** How often an aggregate had work due and did it. */
  readonly settled: number;
}

/**
 * Finds a context's due work in its read models, and has the aggregates do it. Running it again
 * does nothing.
 */
@Injectable()
export class DailyCycle {
  private readonly parts = new Map<LoadedContext, CyclePart>();

  constructor(
    private readonly readModels: ReadModels,
    private readonly streams: Streams,
    private readonly clock: Clock,
    private readonly modules: ModuleRef,
  ) {}

  /** One failure holds up no other aggregate. The first is thrown once the rest is done. */
  async run(context: LoadedContext, signal?: AbortSignal): Promise<CycleReport> {
    await this.clock.refuseIfHeld();
    await this.clock.openDay();
    const sql = await this.readModels.ifInUse(context.name);
    if (!sql) return { recovered: 0, settled: 0 };
    const part = await this.partOf(context);
    const failures: unknown[] = [];
    const count = async (steps: Promise<boolean>[]): Promise<number> => {
      const outcomes = await Promise.allSettled(steps);
      const failed = outcomes.find((each) => each.status === 'rejected');
      if (failed) failures.push(failed.reason);
      return outcomes.filter((each) => each.status === 'fulfilled' && each.value).length;
    };

    // The list is made once: under steady traffic some work is always in hand, and due work would
    // never be reached.
    let recovered = 0;
    const recoveries = part.recoveries?.(sql) ?? [];
    for (let from = 0; from < recoveries.length && !signal?.aborted; from += AT_ONCE)
      recovered += await count(recoveries.slice(from, from + AT_ONCE).map((recover) => recover()));

    let settled = 0;
    const provenance = byTheCycle(await this.clock.today());
    const settle = (due: Due): Promise<boolean> =>
      part.settle?.(due, provenance) ?? this.settle(due, provenance);
    for await (const batch of this.dueBatches(context, provenance.date, signal))
      settled += await count(batch.map(settle));

    if (failures.length > 0) throw failures[0];
    return { recovered, settled };
  }

  /** The first day, up to a date, whose work a context has not done. */
  async firstDue(
    { name, dueWork = [] }: LoadedContext,
    through: CalendarDate,
  ): Promise<CalendarDate | undefined> {
    const sql = await this.readModels.ifInUse(name);
    return sql && firstDueDate(sql, dueWork, through);
  }

  /**
   * A day at a time across all of a context's aggregates, so that the log's order is the
   * calendar's.
   */
  private async *dueBatches(
    { name, dueWork = [] }: LoadedContext,
    through: CalendarDate,
    signal?: AbortSignal,
  ): AsyncIterable<Due[]> {
    const reached = new Map<DueWorkType, Due>();
    while (!signal?.aborted) {
      const sql = await this.readModels.of(name);
      const found = dueWork.flatMap((work) =>
        listDue(sql, work, through, AT_ONCE, reached.get(work)),
      );
      const [day] = found.map(({ date }) => date).sort();
      if (!day) return;
      const batch = found.filter(({ date }) => date === day);
      for (const due of batch) reached.set(due.work, due);
      yield batch;
    }
  }

  private async settle({ work, id, date }: Due, provenance: Provenance): Promise<boolean> {
    const { appended } = await this.streams.update(work.aggregate, id, ({ state }) =>
      drafts(work.settle(state, date), provenance),
    );
    return appended.length > 0;
  }

  private async partOf(context: LoadedContext): Promise<CyclePart> {
    let part = this.parts.get(context);
    if (!part) {
      const provider = (await context.application?.())?.cycle;
      part = provider ? this.modules.get<CyclePart>(provider, { strict: false }) : {};
      this.parts.set(context, part);
    }
    return part;
  }
}
