import { Injectable } from '@nestjs/common';
import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import {
  type ActiveSubscription,
  mayUse,
  type SubscriptionKind,
} from '../../../../domain/kernel/delivery/subscription';
import type { Page } from '../../../../projections/kernel/paging';
import {
  activeSubscriptions,
  subscriptionNamed,
} from '../../../../projections/kernel/subscriptions';
import { Clock } from '../../clock/clock';
import { PLATFORM } from '../../context/contexts';
import { type PageParameters, pageRequest } from '../../parameters/page-parameters';
import { ReadModels } from '../../read-models/read-models';
import { Feeds } from '../outputs/feed';
import { Secrets } from '../secrets';
import type { WebhookView } from './answers';
import { inView, type SubscriptionId, Subscriptions } from './subscriptions';
import { subscriptionView, webhookStanding } from './view';

@Injectable()
export class Views {
  constructor(
    private readonly subscriptions: Subscriptions,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
    private readonly feeds: Feeds,
  ) {}

  async of(state: ActiveSubscription): Promise<WebhookView> {
    const feed = await this.feeds.current(state.filter);
    const view = subscriptionView(feed, state, await this.subscriptions.reachedBy(state));
    if (!state.secret) return view;
    const hasKey = this.secrets.from(state.secret) !== undefined;
    return { ...view, ...webhookStanding(state, hasKey, await this.clock.now()) };
  }
}

export class ListSubscriptions extends Query<Page<WebhookView>> {
  constructor(
    readonly kind: SubscriptionKind,
    readonly parameters: PageParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(ListSubscriptions)
export class ListSubscriptionsHandler implements IQueryHandler<ListSubscriptions> {
  constructor(
    private readonly readModels: ReadModels,
    private readonly views: Views,
  ) {}

  async execute({ kind, parameters, caller }: ListSubscriptions): Promise<Page<WebhookView>> {
    const { after = '$', limit } = pageRequest(parameters);
    const sql = await this.readModels.of(PLATFORM);
    const found = activeSubscriptions(sql, kind)
      .filter(({ name, filter }) => name > after && mayUse(caller, filter))
      .slice(0, limit);
    const items = await Promise.all(found.map((state) => this.views.of(state)));
    return { items, next: items.at(-1)?.name ?? after };
  }
}

export class GetSubscription extends Query<WebhookView> {
  constructor(
    readonly id: SubscriptionId,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(GetSubscription)
export class GetSubscriptionHandler implements IQueryHandler<GetSubscription> {
  constructor(
    private readonly readModels: ReadModels,
    private readonly views: Views,
  ) {}

  async execute({ id: { kind, name }, caller }: GetSubscription): Promise<WebhookView> {
    const sql = await this.readModels.of(PLATFORM);
    return this.views.of(inView(kind, subscriptionNamed(sql, kind, name), caller));
  }
}
