import { Injectable } from '@nestjs/common';
import { type DueItem, dueItems } from '../../../projections/catalog/items/items';
import { inputsInProcess } from '../../../projections/catalog/suspense/entries';
import { TransactionProcessor } from '../../contexts/catalog/transactions/transaction-processor';
import { Clock } from '../clock/clock';
import { ReadModels } from '../read-models/read-models';
import { Streams } from '../store/streams';

/** Few enough that a request which comes meanwhile waits only some milliseconds. */
const AT_ONCE = 25;

export interface CycleReport {
  /** Suspense entries that were in process, and were driven to their end. */
  readonly recovered: number;
  /** How often an item had work due and did it. */
  readonly settled: number;
}

/** Finds due work in the read models and has the aggregates do it. Running it again does nothing. */
@Injectable()
export class DailyCycle {
  constructor(
    private readonly readModels: ReadModels,
    private readonly streams: Streams,
    private readonly clock: Clock,
    private readonly processor: TransactionProcessor,
  ) {}

  /** One failure holds up no other item. The first is thrown once the rest is done. */
  async run(signal?: AbortSignal): Promise<CycleReport> {
    const failures: unknown[] = [];
    const count = async (work: Promise<boolean>[]): Promise<number> => {
      const outcomes = await Promise.allSettled(work);
      failures.push(
        ...outcomes
          .flatMap((each): unknown[] => (each.status === 'rejected' ? [each.reason] : []))
          .slice(0, 1),
      );
      return outcomes.filter((each) => each.status === 'fulfilled' && each.value).length;
    };

    // Listed once: under steady traffic new ones never run out, and the due work would not be reached.
    let recovered = 0;
    const dcns = inputsInProcess(await this.readModels.current());
    for (let from = 0; from < dcns.length && !signal?.aborted; from += AT_ONCE) {
      const some = dcns.slice(from, from + AT_ONCE);
      recovered += await count(some.map((dcn) => this.processor.recover(dcn)));
    }

    // A day at a time across all items, so that the log's order is the calendar's.
    let settled = 0;
    const provenance = await this.clock.provenance('cycle', { kind: 'cycle' });
    for (let after: DueItem | undefined; !signal?.aborted;) {
      const found = dueItems(await this.readModels.current(), provenance.date, AT_ONCE, after);
      const due = found.filter(({ date }) => date === found[0]?.date);
      if (due.length === 0) break;
      settled += await count(
        due.map(({ niin, date }) => this.processor.items.doDueWork(niin, date, provenance)),
      );
      after = due.at(-1);
    }

    if (failures.length > 0) throw failures[0];
    return { recovered, settled };
  }
}
