import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { resume } from '../../../../domain/kernel/delivery/webhook';
import { Subscriptions } from '../subscriptions/subscriptions';

/** Tries a parked or retrying webhook now, from the output that failed. */
export class ResumeWebhook extends Command<void> {
  constructor(
    readonly name: string,
    readonly caller: Caller,
  ) {
    super();
  }
}

@CommandHandler(ResumeWebhook)
export class ResumeWebhookHandler implements ICommandHandler<ResumeWebhook> {
  constructor(private readonly subscriptions: Subscriptions) {}

  async execute({ name, caller }: ResumeWebhook): Promise<void> {
    await this.subscriptions.change({ kind: 'webhook', name }, caller, resume);
  }
}
