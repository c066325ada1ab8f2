import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { standIn } from '../../../../domain/kernel/element';
import { ANY_OUTPUT, type PublishedOutput } from '../../../../domain/kernel/output';
import { group, type ValueOf } from '../../../../domain/kernel/shape';
import { pageFields } from '../../../../projections/kernel/paging';
import { subscriptionNamed } from '../../../../projections/kernel/subscriptions';
import { PLATFORM } from '../../context/contexts';
import { unlessLost } from '../../errors';
import { About, IsWholeNumber } from '../../parameters/constraints';
import { pageRequest } from '../../parameters/page-parameters';
import { projectedThrough } from '../../read-models/checkpoint';
import { ReadModels } from '../../read-models/read-models';
import { Feeds } from '../outputs/feed';
import { LimitParameter } from '../outputs/list-outputs';
import { Waker } from '../outputs/waker';
import { SUBSCRIPTION } from './answers';
import { inView, Subscriptions } from './subscriptions';

export class ReadParameters {
  @LimitParameter()
  readonly limit?: number;

  @About('Seconds to wait when there is nothing yet, up to 60.', '0')
  @IsOptional()
  @IsWholeNumber(0, 60)
  readonly wait?: number;
}

export const SUBSCRIPTION_PAGE = group({
  ...pageFields(standIn<PublishedOutput>(ANY_OUTPUT)),
  generation: SUBSCRIPTION.fields.generation,
});

export type SubscriptionPage = ValueOf<typeof SUBSCRIPTION_PAGE>;

/** The first outputs that have not been acknowledged. Reading moves nothing. */
export class ReadSubscription extends Query<SubscriptionPage> {
  constructor(
    readonly name: string,
    readonly parameters: ReadParameters,
    readonly caller: Caller,
    readonly signal: AbortSignal = new AbortController().signal,
  ) {
    super();
  }
}

@QueryHandler(ReadSubscription)
export class ReadSubscriptionHandler implements IQueryHandler<ReadSubscription> {
  constructor(
    private readonly subscriptions: Subscriptions,
    private readonly readModels: ReadModels,
    private readonly feeds: Feeds,
    private readonly waker: Waker,
  ) {}

  async execute({ name, parameters, caller, signal }: ReadSubscription): Promise<SubscriptionPage> {
    const deadline = performance.now() + (parameters.wait ?? 0) * 1_000;
    const { limit } = pageRequest(parameters);
    for (;;) {
      const sql = await this.readModels.of(PLATFORM);
      const end = projectedThrough(sql);
      const state = inView('subscription', subscriptionNamed(sql, 'subscription', name), caller);
      const after = await this.subscriptions.reachedBy(state);
      const page = await this.feeds
        .readFrom(state.filter, after, (feed) => feed.page(state.filter, after, limit))
        .catch(unlessLost);
      // The log was restored just now, and the subscription with it.
      if (!page) continue;
      const left = deadline - performance.now();
      if (page.items.length > 0 || left <= 0 || signal.aborted)
        return { ...page, generation: state.generation };
      await this.waker.past(end, signal, left);
    }
  }
}
