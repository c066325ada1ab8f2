import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { Clock } from '../../clock/clock';
import { Subscriptions } from '../subscriptions/subscriptions';
import { Secrets } from '../secrets';

/** Both secrets sign for this long, so the receiver can change over without missing anything. */
const OVERLAP_MS = 86_400_000;

export class RotateSecret extends Command<{ secret?: string }> {
  constructor(
    readonly name: string,
    readonly caller: Caller,
  ) {
    super();
  }
}

@CommandHandler(RotateSecret)
export class RotateSecretHandler implements ICommandHandler<RotateSecret> {
  constructor(
    private readonly subscriptions: Subscriptions,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  async execute({ name, caller }: RotateSecret): Promise<{ secret?: string }> {
    const formerUntil = new Date((await this.clock.now()).getTime() + OVERLAP_MS).toISOString();
    const { secret } = await this.subscriptions.change({ kind: 'webhook', name }, caller, () => [
      { type: 'WebhookSecretIssued', data: { ...this.secrets.newSeed(), formerUntil } },
    ]);
    return { secret: secret && this.secrets.from(secret) };
  }
}
