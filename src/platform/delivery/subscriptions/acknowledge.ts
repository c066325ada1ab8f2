import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import {
  type Cursor,
  cursorAt,
  isBare,
  parseCursor,
  positionIn,
} from '../../../../domain/kernel/cursor';
import type {
  ActiveSubscription,
  SubscriptionEvent,
} from '../../../../domain/kernel/delivery/subscription';
import { group, type ValueOf } from '../../../../domain/kernel/shape';
import { FlisError, LostCursor } from '../../errors';
import { About, IsReadBy, IsWholeNumber } from '../../parameters/constraints';
import { Feeds } from '../outputs/feed';
import { SUBSCRIPTION } from './answers';
import { DELIVERY, type RestOn, Subscriptions } from './subscriptions';

export class AcknowledgeParameters {
  @About(
    'The last output that you have handled. All before it count too.',
    '00000000000000000042-9f2c41d07be3',
  )
  @IsReadBy(parseCursor)
  readonly cursor!: Cursor;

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
    const { generation } = parameters;

    const id = { kind: 'subscription', name } as const;
    const acknowledge = async (
      state: ActiveSubscription,
      restOn: RestOn,
    ): Promise<SubscriptionEvent[]> => {
      if (generation !== state.generation) {
        throw new FlisError(
          'conflict',
          `${name} is in generation ${state.generation}, not ${generation}: it was rewound or made anew. Read it again.`,
        );
      }
      const { filter } = state;
      const notItsOutput = (): FlisError =>
        new FlisError('invalid', `No output of ${name} has the cursor ${parameters.cursor}.`);
      const { cursor, place } = await this.feeds
        .readFrom(filter, parameters.cursor, (feed, full) => {
          // A bare position sorts just before the cursor of the event that is there.
          const [output] = feed.page(filter, cursorAt(positionIn(full), null), 1).items;
          return { cursor: full, place: output?.cursor === full && feed.placeAt(full) };
        })
        .catch((error: unknown) => {
          // Release 0.1.0 refused such a position as invalid, and its callers still get that.
          throw error instanceof LostCursor && isBare(parameters.cursor) ? notItsOutput() : error;
        });
      if (cursor <= (await this.subscriptions.reachedBy(state))) return [];
      if (!place) throw notItsOutput();
      await restOn(place);
      return [{ type: 'OutputsAcknowledged', data: { through: place.bookmark } }];
    };
    const reached = await this.subscriptions.change(id, caller, acknowledge, DELIVERY);
    return { cursor: await this.subscriptions.reachedBy(reached) };
  }
}
