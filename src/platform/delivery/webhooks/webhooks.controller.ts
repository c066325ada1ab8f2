import { Controller, Delete, Get, HttpCode, Post, Put } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { Page } from '../../../../projections/kernel/paging';
import { TheCaller } from '../../http/access';
import { JsonBody, QueryString } from '../../http/request-parts';
import { Route } from '../../http/route';
import { object, page } from '../../http/schema';
import { PageParameters } from '../../parameters/page-parameters';
import * as schemas from '../schemas';
import { GetSubscription, ListSubscriptions } from '../subscriptions/list';
import { Rewind, RewindParameters } from '../subscriptions/rewind';
import { Name, Takes } from '../subscriptions/subscriptions.controller';
import { Unsubscribe } from '../subscriptions/unsubscribe';
import type { WebhookView } from '../subscriptions/view';
import { RegisterWebhook, WebhookParameters } from './register';
import { ResumeWebhook } from './resume';
import { RotateSecret } from './rotate-secret';

const kind = 'webhook';
const READERS = ['auditor', 'operator'] as const;
const OPERATOR = ['operator'] as const;

@ApiTags('Webhooks')
@Controller('v1/webhooks')
export class WebhooksController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Get()
  @Route({
    summary: 'Webhooks, with their lag and any failure',
    for: READERS,
    query: PageParameters,
    returns: page(schemas.WEBHOOK),
  })
  list(
    @QueryString(PageParameters) parameters: PageParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<WebhookView>> {
    return this.queries.execute(new ListSubscriptions(kind, parameters, caller));
  }

  @Get(':name')
  @Route({ summary: 'One webhook', for: READERS, returns: schemas.WEBHOOK })
  get(@Name() name: string, @TheCaller() caller: Caller): Promise<WebhookView> {
    return this.queries.execute(new GetSubscription({ kind, name }, caller));
  }

  @Put(':name')
  @Route({
    summary: 'Register a webhook, or change its URL',
    for: OPERATOR,
    returns: schemas.WEBHOOK_WITH_SECRET,
  })
  @Takes(WebhookParameters)
  async register(
    @Name() name: string,
    @JsonBody(WebhookParameters) parameters: WebhookParameters,
    @TheCaller() caller: Caller,
  ): Promise<WebhookView> {
    const secret = await this.commands.execute(new RegisterWebhook(name, parameters, caller));
    return { ...(await this.get(name, caller)), ...secret };
  }

  @Post(':name/resume')
  @HttpCode(200)
  @Route({
    summary: 'Try a parked or retrying webhook now',
    for: OPERATOR,
    returns: schemas.WEBHOOK,
  })
  async resume(@Name() name: string, @TheCaller() caller: Caller): Promise<WebhookView> {
    await this.commands.execute(new ResumeWebhook(name, caller));
    return this.get(name, caller);
  }

  @Post(':name/rewind')
  @Route({ summary: 'Send outputs again', for: OPERATOR, returns: schemas.WEBHOOK })
  @Takes(RewindParameters)
  async rewind(
    @Name() name: string,
    @JsonBody(RewindParameters) parameters: RewindParameters,
    @TheCaller() caller: Caller,
  ): Promise<WebhookView> {
    await this.commands.execute(new Rewind({ kind, name }, parameters, caller));
    return this.get(name, caller);
  }

  @Post(':name/rotate')
  @HttpCode(200)
  @Route({
    summary: 'Issue a new secret. The old one also signs for a day',
    for: OPERATOR,
    returns: schemas.WEBHOOK_WITH_SECRET,
  })
  async rotate(@Name() name: string, @TheCaller() caller: Caller): Promise<WebhookView> {
    const secret = await this.commands.execute(new RotateSecret(name, caller));
    return { ...(await this.get(name, caller)), ...secret };
  }

  @Delete(':name')
  @Route({ summary: 'Delete a webhook', for: OPERATOR, returns: object({ name: schemas.name }) })
  remove(@Name() name: string, @TheCaller() caller: Caller): Promise<{ name: string }> {
    return this.commands.execute(new Unsubscribe({ kind, name }, caller));
  }
}
