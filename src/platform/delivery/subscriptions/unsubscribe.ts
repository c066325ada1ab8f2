import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { type SubscriptionId, Subscriptions } from './subscriptions';

export class Unsubscribe extends Command<{ name: string }> {
  constructor(
    readonly id: SubscriptionId,
    readonly caller: Caller,
  ) {
    super();
  }
}

@CommandHandler(Unsubscribe)
export class UnsubscribeHandler implements ICommandHandler<Unsubscribe> {
  constructor(private readonly subscriptions: Subscriptions) {}

  async execute({ id, caller }: Unsubscribe): Promise<{ name: string }> {
    await this.subscriptions.change(id, caller, () => [{ type: 'Unsubscribed', data: {} }]);
    return { name: id.name };
  }
}
