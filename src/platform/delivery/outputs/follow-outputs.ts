import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { BEGINNING, type Cursor } from '../../../../domain/kernel/cursor';
import type { OutputFilter } from '../../../../domain/kernel/delivery/subscription';
import type { PublishedOutput } from '../../../../domain/kernel/output';
import { unlessLost } from '../../errors';
import { Feeds, type Stretch } from './feed';
import type { OutputParameters } from './list-outputs';
import { Waker } from './waker';

/** The most outputs that one reader of a stream, or one webhook, holds in memory. */
export const BATCH = 100;

/** Batches of outputs, old and then new, until the signal aborts or the limit is reached. */
export class FollowOutputs extends Query<AsyncIterable<readonly PublishedOutput[]>> {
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
    private readonly feeds: Feeds,
    private readonly waker: Waker,
  ) {}

  async execute(query: FollowOutputs): Promise<AsyncIterable<readonly PublishedOutput[]>> {
    const { parameters, caller, signal } = query;
    const filter = await this.feeds.filterFor(caller, parameters);
    const after = await this.feeds.readFrom(
      filter,
      parameters.after ?? BEGINNING,
      (_, full) => full,
    );
    return this.follow(filter, after, parameters.limit ?? Infinity, signal);
  }

  /** It reads only when its consumer asks, so a slow one falls behind and costs nothing more. */
  private async *follow(
    filter: OutputFilter,
    from: Cursor,
    limit: number,
    signal: AbortSignal,
  ): AsyncIterable<readonly PublishedOutput[]> {
    for (let [given, searched, left] = [from, from, limit]; left > 0 && !signal.aborted;) {
      const readAfter = (cursor: Cursor): Promise<Stretch> =>
        this.feeds.readFrom(filter, cursor, (feed) =>
          feed.readOn(filter, cursor, Math.min(left, BATCH)),
        );
      // A restore that lost only what this reader was not given need not end its stream.
      const stretch = (await readAfter(searched).catch(unlessLost)) ?? (await readAfter(given));
      const { items } = stretch;
      [given, searched, left] = [
        items.at(-1)?.cursor ?? given,
        stretch.searched,
        left - items.length,
      ];
      if (items.length > 0) yield items;
      else await this.waker.past(searched, signal);
    }
  }
}
