import { applyDecorators, Controller, Delete, Get, HttpCode, Post, Put, Res } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { type Caller, ROLES } from '../../../../domain/kernel/access/caller';
import { parseName } from '../../../../domain/kernel/delivery/subscription';
import type { Page } from '../../../../projections/kernel/paging';
import { authenticateAgain, TheCaller } from '../../http/access';
import { JsonBody, PathPart, QueryString } from '../../http/request-parts';
import { Route } from '../../http/route';
import { list, object, page, ref } from '../../http/schema';
import { PageParameters } from '../../parameters/page-parameters';
import { OpenRequests } from '../outputs/open-requests';
import * as schemas from '../schemas';
import { Acknowledge, AcknowledgeParameters } from './acknowledge';
import { GetSubscription, ListSubscriptions } from './list';
import { ReadParameters, ReadSubscription, type SubscriptionPage } from './read';
import { Rewind, RewindParameters } from './rewind';
import { Subscribe, SubscribeParameters } from './subscribe';
import { Unsubscribe } from './unsubscribe';
import type { SubscriptionView } from './view';

const kind = 'subscription';
const CONSUMERS = ['submitter', 'subscriber', 'operator'] as const;

export const Name = (): ParameterDecorator => PathPart('name', parseName);
export const Takes = (type: object): MethodDecorator =>
  applyDecorators(HttpCode(200), ApiBody({ schema: schemas.bodySchema(type) }));

@ApiTags('Subscriptions')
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
    query: PageParameters,
    returns: page(schemas.SUBSCRIPTION),
  })
  list(
    @QueryString(PageParameters) parameters: PageParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<SubscriptionView>> {
    return this.queries.execute(new ListSubscriptions(kind, parameters, caller));
  }

  @Get(':name')
  @Route({ summary: 'One subscription', for: ROLES, returns: schemas.SUBSCRIPTION })
  get(@Name() name: string, @TheCaller() caller: Caller): Promise<SubscriptionView> {
    return this.queries.execute(new GetSubscription({ kind, name }, caller));
  }

  @Put(':name')
  @Route({
    summary: 'Make a subscription, unless it exists',
    for: CONSUMERS,
    returns: schemas.SUBSCRIPTION,
  })
  @Takes(SubscribeParameters)
  async subscribe(
    @Name() name: string,
    @JsonBody(SubscribeParameters) parameters: SubscribeParameters,
    @TheCaller() caller: Caller,
  ): Promise<SubscriptionView> {
    await this.commands.execute(new Subscribe(name, parameters, caller));
    return this.get(name, caller);
  }

  @Get(':name/outputs')
  @Route({
    summary: 'The first outputs that are not acknowledged',
    for: ROLES,
    query: ReadParameters,
    lane: 'stream',
    returns: object({
      items: list(ref('Output')),
      next: schemas.cursor,
      generation: schemas.generation,
    }),
  })
  async read(
    @Name() name: string,
    @QueryString(ReadParameters) parameters: ReadParameters,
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
    returns: object({ cursor: schemas.cursor }),
  })
  @Takes(AcknowledgeParameters)
  acknowledge(
    @Name() name: string,
    @JsonBody(AcknowledgeParameters) parameters: AcknowledgeParameters,
    @TheCaller() caller: Caller,
  ): Promise<{ cursor: string }> {
    return this.commands.execute(new Acknowledge(name, parameters, caller));
  }

  @Post(':name/rewind')
  @Route({ summary: 'Deliver outputs again', for: ['operator'], returns: schemas.SUBSCRIPTION })
  @Takes(RewindParameters)
  async rewind(
    @Name() name: string,
    @JsonBody(RewindParameters) parameters: RewindParameters,
    @TheCaller() caller: Caller,
  ): Promise<SubscriptionView> {
    await this.commands.execute(new Rewind({ kind, name }, parameters, caller));
    return this.get(name, caller);
  }

  @Delete(':name')
  @Route({
    summary: 'Delete a subscription',
    for: CONSUMERS,
    returns: object({ name: schemas.name }),
  })
  unsubscribe(@Name() name: string, @TheCaller() caller: Caller): Promise<{ name: string }> {
    return this.commands.execute(new Unsubscribe({ kind, name }, caller));
  }
}
