import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { group, type ValueOf } from '../../../../domain/kernel/shape';
import { SUBSCRIPTION } from './answers';
import { type SubscriptionId, Subscriptions } from './subscriptions';

export const DELETED = group({ name: SUBSCRIPTION.fields.name });
export type Deleted = ValueOf<typeof DELETED>;

export class Unsubscribe extends Command<Deleted> {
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

  async execute({ id, caller }: Unsubscribe): Promise<Deleted> {
    await this.subscriptions.change(id, caller, () => [{ type: 'Unsubscribed', data: {} }]);
    return { name: id.name };
  }
}
