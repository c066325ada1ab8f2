import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Output } from '../../../../domain/catalog/registry';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { OutputFilter } from '../../../../domain/kernel/delivery/subscription';
import type { Position } from '../../../../domain/kernel/log';
import { listOutputs, logEnd } from '../../../../projections/kernel/outputs';
import type { Sql } from '../../../../projections/kernel/projection';
import { ReadModels } from '../../read-models/read-models';
import { type OutputParameters, withinLog } from './list-outputs';
import { filterFor } from './output-parameters';
import { Waker } from './waker';

/** All that one follower holds in memory. */
const BATCH = 100;

/** The next outputs, and how far the log has been searched, so a rare filter scans it only once. */
export function readOn(
  sql: Sql,
  filter: OutputFilter,
  after: Position,
  limit = BATCH,
): { readonly items: readonly Output[]; readonly searched: Position } {
  // The end comes first: another process may add to the read models between the two reads.
  const end = logEnd(sql);
  const { items } = listOutputs(sql, { ...filter, after, limit });
  const last = items.at(-1)?.cursor ?? after;
  return { items, searched: items.length < limit && end > last ? end : last };
}

/** Batches of outputs, old and then new, until the signal aborts or the limit is reached. */
export class FollowOutputs extends Query<AsyncIterable<readonly Output[]>> {
  constructor(
    readonly parameters: OutputParameters,
    readonly caller: Caller,
    readonly signal: AbortSignal,
  ) {
    super();
  }
}

@QueryHandler(FollowOutputs)
export class FollowOutputsHandler implements IQueryHandler<FollowOutputs> {
  constructor(
    private readonly readModels: ReadModels,
    private readonly waker: Waker,
  ) {}

  async execute(query: FollowOutputs): Promise<AsyncIterable<readonly Output[]>> {
    const { parameters, caller, signal } = query;
    const filter = filterFor(caller, parameters);
    const after = withinLog(await this.readModels.current(), parameters.after);
    return this.follow(filter, after, parameters.limit ?? Infinity, signal);
  }

  /** It reads only when its consumer asks, so a slow one falls behind and costs nothing more. */
  private async *follow(
    filter: OutputFilter,
    from: Position,
    limit: number,
    signal: AbortSignal,
  ): AsyncIterable<readonly Output[]> {
    for (let after = from, left = limit; left > 0 && !signal.aborted;) {
      const sql = await this.readModels.current();
      const { items, searched } = readOn(sql, filter, after, Math.min(left, BATCH));
      [after, left] = [searched, left - items.length];
      if (items.length > 0) yield items;
      else await this.waker.past(after, signal);
    }
  }
}
