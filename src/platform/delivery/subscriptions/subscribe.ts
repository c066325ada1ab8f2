import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type {
  Bookmark,
  OutputFilter,
  Subscription,
  SubscriptionEvent,
} from '../../../../domain/kernel/delivery/subscription';
import { compact, same } from '../../../../domain/kernel/values/objects';
import { FlisError } from '../../errors';
import { About, IsReadBy } from '../../parameters/constraints';
import { Feeds } from '../outputs/feed';
import { FilterParameters } from '../outputs/output-parameters';
import { lastBefore, parseStartingPoint, type StartingPoint } from './starting-point';
import { Subscriptions } from './subscriptions';

export class SubscribeParameters extends FilterParameters {
  @About('Where a new one begins: after a cursor, at `start` (the default) or at `end`.', 'start')
  @IsOptional()
  @IsReadBy(parseStartingPoint)
  readonly after?: StartingPoint;
}

/** Asking again changes nothing, so a consumer can subscribe each time that it starts. */
export function subscribe(
  state: Subscription,
  filter: OutputFilter,
  after: Bookmark | undefined,
): SubscriptionEvent[] {
  if (!state.filter) return [{ type: 'Subscribed', data: compact({ filter, after }) }];
  if (same(state.filter, filter)) return [];
  throw new FlisError(
    'conflict',
    `The name ${state.name} is taken, with another filter. Choose another name, or delete that one first.`,
  );
}

export class Subscribe extends Command<void> {
  constructor(
    readonly name: string,
    readonly parameters: SubscribeParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@CommandHandler(Subscribe)
export class SubscribeHandler implements ICommandHandler<Subscribe> {
  constructor(
    private readonly subscriptions: Subscriptions,
    private readonly feeds: Feeds,
  ) {}

  async execute({ name, parameters, caller }: Subscribe): Promise<void> {
    const filter = await this.feeds.filterFor(caller, parameters);
    const start = await lastBefore(this.feeds, filter, parameters.after);
    await this.subscriptions.update(
      { kind: 'subscription', name },
      caller.id,
      async (state, restOn) => {
        await restOn(start);
        return subscribe(state, filter, start.bookmark);
      },
    );
  }
}
