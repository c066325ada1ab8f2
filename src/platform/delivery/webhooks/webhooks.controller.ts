import { Controller, Delete, Get, Post, Put } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { text } from '../../../../domain/kernel/element';
import { group } from '../../../../domain/kernel/shape';
import { page, type Page } from '../../../../projections/kernel/paging';
import { TheCaller } from '../../http/access';
import { JsonBody, QueryString } from '../../http/request-parts';
import { Route, Topic } from '../../http/route';
import { PageParameters } from '../../parameters/page-parameters';
import { WEBHOOK, type WebhookView } from '../subscriptions/answers';
import { GetSubscription, ListSubscriptions } from '../subscriptions/list';
import { Rewind, RewindParameters } from '../subscriptions/rewind';
import { Name } from '../subscriptions/subscriptions.controller';
import { DELETED, type Deleted, Unsubscribe } from '../subscriptions/unsubscribe';
import { RegisterWebhook, WebhookParameters } from './register';
import { ResumeWebhook } from './resume';
import { RotateSecret } from './rotate-secret';

const kind = 'webhook';
const READERS = ['auditor', 'operator'] as const;
const OPERATOR = ['operator'] as const;

const WEBHOOK_WITH_SECRET = group({
  ...WEBHOOK.fields,
  secret: text('signing secret', 'whsec_...', {
    description: 'It is absent where this instance lacks the key.',
  }),
});

@Topic('Webhooks')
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
    returns: page(WEBHOOK),
  })
  list(
    @QueryString() parameters: PageParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<WebhookView>> {
    return this.queries.execute(new ListSubscriptions(kind, parameters, caller));
  }

  @Get(':name')
  @Route({ summary: 'One webhook', for: READERS, returns: WEBHOOK })
  get(@Name() name: string, @TheCaller() caller: Caller): Promise<WebhookView> {
    return this.queries.execute(new GetSubscription({ kind, name }, caller));
  }

  @Put(':name')
  @Route({
    summary: 'Register a webhook, or change its URL',
    for: OPERATOR,
    returns: WEBHOOK_WITH_SECRET,
  })
  async register(
    @Name() name: string,
    @JsonBody() parameters: WebhookParameters,
    @TheCaller() caller: Caller,
  ): Promise<WebhookView> {
    const secret = await this.commands.execute(new RegisterWebhook(name, parameters, caller));
    return { ...(await this.get(name, caller)), ...secret };
  }

  @Post(':name/resume')
  @Route({
    summary: 'Try a parked or retrying webhook now',
    for: OPERATOR,
    returns: WEBHOOK,
  })
  async resume(@Name() name: string, @TheCaller() caller: Caller): Promise<WebhookView> {
    await this.commands.execute(new ResumeWebhook(name, caller));
    return this.get(name, caller);
  }

  @Post(':name/rewind')
  @Route({ summary: 'Send outputs again', for: OPERATOR, returns: WEBHOOK })
  async rewind(
    @Name() name: string,
    @JsonBody() parameters: RewindParameters,
    @TheCaller() caller: Caller,
  ): Promise<WebhookView> {
    await this.commands.execute(new Rewind({ kind, name }, parameters, caller));
    return this.get(name, caller);
  }

  @Post(':name/rotate')
  @Route({
    summary: 'Issue a new secret. The old one also signs for a day',
    for: OPERATOR,
    returns: WEBHOOK_WITH_SECRET,
  })
  async rotate(@Name() name: string, @TheCaller() caller: Caller): Promise<WebhookView> {
    const secret = await this.commands.execute(new RotateSecret(name, caller));
    return { ...(await this.get(name, caller)), ...secret };
  }

  @Delete(':name')
  @Route({ summary: 'Delete a webhook', for: OPERATOR, returns: DELETED })
  remove(@Name() name: string, @TheCaller() caller: Caller): Promise<Deleted> {
    return this.commands.execute(new Unsubscribe({ kind, name }, caller));
  }
}
