import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type {
  ActiveSubscription,
  SubscriptionEvent,
} from '../../../../domain/kernel/delivery/subscription';
import { parsePosition, type Position, toPosition } from '../../../../domain/kernel/log';
import { group, type ValueOf } from '../../../../domain/kernel/shape';
import { FlisError } from '../../errors';
import { About, IsReadBy, IsWholeNumber } from '../../parameters/constraints';
import { Feeds } from '../outputs/feed';
import { SUBSCRIPTION } from './answers';
import { DELIVERY, Subscriptions } from './subscriptions';

export class AcknowledgeParameters {
  @About('The last output that you have handled. All before it count too.', '00000000000000000042')
  @IsReadBy(parsePosition)
  readonly cursor!: Position;

  @About('The `generation` of the page that it came in.', '1')
  @IsWholeNumber(1, Number.MAX_SAFE_INTEGER)
  readonly generation!: number;
}

export const ACKNOWLEDGED = group({ cursor: SUBSCRIPTION.fields.cursor });
export type Acknowledged = ValueOf<typeof ACKNOWLEDGED>;

export class Acknowledge extends Command<Acknowledged> {
  constructor(
    readonly name: string,
    readonly parameters: AcknowledgeParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

/**
 * A subscription's bookmark only moves forward, so a repeated or overtaken acknowledgement writes
 * nothing.
 */
@CommandHandler(Acknowledge)
export class AcknowledgeHandler implements ICommandHandler<Acknowledge> {
  constructor(
    private readonly subscriptions: Subscriptions,
    private readonly feeds: Feeds,
  ) {}

  async execute({ name, parameters, caller }: Acknowledge): Promise<Acknowledged> {
    const { cursor, generation } = parameters;

    const id = { kind: 'subscription', name } as const;
    const acknowledge = async (state: ActiveSubscription): Promise<SubscriptionEvent[]> => {
      if (generation !== state.generation) {
        throw new FlisError(
          'conflict',
          `${name} is in generation ${state.generation}, not ${generation}: it was rewound or made anew. Read it again.`,
        );
      }
      if (cursor <= (await this.subscriptions.positionOf(state))) return [];
      const after = toPosition(BigInt(cursor) - 1n);
      const feed = await this.feeds.current(state.filter);
      const [output] = feed.page(state.filter, after, 1).items;
      const place = output?.cursor === cursor && feed.placeAt(cursor);
      if (!place) throw new FlisError('invalid', `No output of ${name} has the cursor ${cursor}.`);
      return [{ type: 'OutputsAcknowledged', data: { through: place.bookmark } }];
    };
    const reached = await this.subscriptions.change(id, caller, acknowledge, DELIVERY);
    return { cursor: await this.subscriptions.positionOf(reached) };
  }
}
