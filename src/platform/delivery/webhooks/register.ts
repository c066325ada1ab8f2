import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { compact } from '../../../../domain/kernel/values/objects';
import { orFail } from '../../errors';
import { About, IsReadBy } from '../../parameters/constraints';
import { DeliverySettings } from '../delivery-settings';
import { Feeds } from '../outputs/feed';
import { lastBefore } from '../subscriptions/starting-point';
import { subscribe, SubscribeParameters } from '../subscriptions/subscribe';
import { Subscriptions } from '../subscriptions/subscriptions';
import { Secrets } from '../secrets';
import { checkTarget, parseTarget, systemResolver } from '../target-guard';

export class WebhookParameters extends SubscribeParameters {
  @About('Where to post each output. Auditors can read it.', 'https://supply.example/flis')
  @IsReadBy(parseTarget)
  readonly url!: string;
}

/** Asking again gives the same secret. With another URL it moves the webhook, and keeps its place. */
export class RegisterWebhook extends Command<{ secret?: string }> {
  constructor(
    readonly name: string,
    readonly parameters: WebhookParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@CommandHandler(RegisterWebhook)
export class RegisterWebhookHandler implements ICommandHandler<RegisterWebhook> {
  constructor(
    private readonly subscriptions: Subscriptions,
    private readonly feeds: Feeds,
    private readonly secrets: Secrets,
    private readonly settings: DeliverySettings,
  ) {}

  async execute({ name, parameters, caller }: RegisterWebhook): Promise<{ secret?: string }> {
    const { url } = parameters;
    const filter = await this.feeds.filterFor(caller, parameters);
    orFail(await checkTarget(new URL(url), this.settings.allowed, systemResolver));
    const start = await lastBefore(this.feeds, filter, parameters.after);
    const id = { kind: 'webhook', name } as const;
    const { secret } = await this.subscriptions.update(id, caller.id, async (state, restOn) => {
      await restOn(start);
      const events = subscribe(state, filter, start.bookmark);
      if (state.url !== url) events.push({ type: 'WebhookAddressed', data: { url } });
      if (!state.secret) events.push({ type: 'WebhookSecretIssued', data: this.secrets.newSeed() });
      return events;
    });
    return compact({ secret: secret && this.secrets.from(secret) });
  }
}
