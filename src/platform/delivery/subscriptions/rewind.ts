import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { compact } from '../../../../domain/kernel/values/objects';
import { FlisError } from '../../errors';
import { About, IsReadBy } from '../../parameters/constraints';
import { Feeds } from '../outputs/feed';
import { lastBefore, parseStartingPoint, type StartingPoint } from './starting-point';
import { type SubscriptionId, Subscriptions } from './subscriptions';

export class RewindParameters {
  @About('Deliver again all that comes after this cursor, or from `start`.', 'start')
  @IsReadBy(parseStartingPoint)
  readonly after!: StartingPoint;
}

export class Rewind extends Command<void> {
  constructor(
    readonly id: SubscriptionId,
    readonly parameters: RewindParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@CommandHandler(Rewind)
export class RewindHandler implements ICommandHandler<Rewind> {
  constructor(
    private readonly subscriptions: Subscriptions,
    private readonly feeds: Feeds,
  ) {}

  async execute({ id, parameters, caller }: Rewind): Promise<void> {
    await this.subscriptions.change(id, caller, async (state, restOn) => {
      const { cursor, bookmark } = await lastBefore(this.feeds, state.filter, parameters.after);
      const reached = await this.subscriptions.reachedBy(state);
      if (cursor > reached) {
        throw new FlisError(
          'conflict',
          `${id.name} has only reached ${reached}. A rewind cannot go forward, which would skip outputs.`,
        );
      }
      await restOn({ cursor, bookmark });
      return [{ type: 'SubscriptionRewound', data: compact({ after: bookmark }) }];
    });
  }
}
