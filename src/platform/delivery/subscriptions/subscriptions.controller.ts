import { Controller, Delete, Get, Post, Put, Res } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { FastifyReply } from 'fastify';
import { type Caller, ROLES } from '../../../../domain/kernel/access/caller';
import { SUBSCRIPTION_NAME } from '../../../../domain/kernel/delivery/subscription';
import { page, type Page } from '../../../../projections/kernel/paging';
import { authenticateAgain, TheCaller } from '../../http/access';
import { JsonBody, PathPart, QueryString } from '../../http/request-parts';
import { Route, Topic } from '../../http/route';
import { PageParameters } from '../../parameters/page-parameters';
import { OpenRequests } from '../outputs/open-requests';
import { Acknowledge, ACKNOWLEDGED, type Acknowledged, AcknowledgeParameters } from './acknowledge';
import { SUBSCRIPTION, type SubscriptionView } from './answers';
import { GetSubscription, ListSubscriptions } from './list';
import { ReadParameters, ReadSubscription, SUBSCRIPTION_PAGE, type SubscriptionPage } from './read';
import { Rewind, RewindParameters } from './rewind';
import { Subscribe, SubscribeParameters } from './subscribe';
import { DELETED, type Deleted, Unsubscribe } from './unsubscribe';

const kind = 'subscription';
const CONSUMERS = ['submitter', 'subscriber', 'operator'] as const;

export const Name = (): ParameterDecorator => PathPart('name', SUBSCRIPTION_NAME);

@Topic('Subscriptions')
@Controller('v1/subscriptions')
export class SubscriptionsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    private readonly open: OpenRequests,
  ) {}

  @Get()
  @Route({
    summary: 'Durable subscriptions, with their lag',
    for: ROLES,
    returns: page(SUBSCRIPTION),
  })
  list(
    @QueryString() parameters: PageParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<SubscriptionView>> {
    return this.queries.execute(new ListSubscriptions(kind, parameters, caller));
  }

  @Get(':name')
  @Route({ summary: 'One subscription', for: ROLES, returns: SUBSCRIPTION })
  get(@Name() name: string, @TheCaller() caller: Caller): Promise<SubscriptionView> {
    return this.queries.execute(new GetSubscription({ kind, name }, caller));
  }

  @Put(':name')
  @Route({
    summary: 'Make a subscription, unless it exists',
    for: CONSUMERS,
    returns: SUBSCRIPTION,
  })
  async subscribe(
    @Name() name: string,
    @JsonBody() parameters: SubscribeParameters,
    @TheCaller() caller: Caller,
  ): Promise<SubscriptionView> {
    await this.commands.execute(new Subscribe(name, parameters, caller));
    return this.get(name, caller);
  }

  @Get(':name/outputs')
  @Route({
    summary: 'The first outputs that are not acknowledged',
    for: ROLES,
    lane: 'stream',
    returns: SUBSCRIPTION_PAGE,
  })
  async read(
    @Name() name: string,
    @QueryString() parameters: ReadParameters,
    @TheCaller() caller: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<SubscriptionPage> {
    const query = new ReadSubscription(name, parameters, caller, this.open.signalFor(reply));
    const found = await this.queries.execute(query);
    await authenticateAgain(reply.request);
    return found;
  }

  @Post(':name/ack')
  @Route({
    summary: 'Acknowledge the outputs up to a cursor',
    for: CONSUMERS,
    returns: ACKNOWLEDGED,
  })
  acknowledge(
    @Name() name: string,
    @JsonBody() parameters: AcknowledgeParameters,
    @TheCaller() caller: Caller,
  ): Promise<Acknowledged> {
    return this.commands.execute(new Acknowledge(name, parameters, caller));
  }

  @Post(':name/rewind')
  @Route({ summary: 'Deliver outputs again', for: ['operator'], returns: SUBSCRIPTION })
  async rewind(
    @Name() name: string,
    @JsonBody() parameters: RewindParameters,
    @TheCaller() caller: Caller,
  ): Promise<SubscriptionView> {
    await this.commands.execute(new Rewind({ kind, name }, parameters, caller));
    return this.get(name, caller);
  }

  @Delete(':name')
  @Route({
    summary: 'Delete a subscription',
    for: CONSUMERS,
    returns: DELETED,
  })
  unsubscribe(@Name() name: string, @TheCaller() caller: Caller): Promise<Deleted> {
    return this.commands.execute(new Unsubscribe({ kind, name }, caller));
  }
}
