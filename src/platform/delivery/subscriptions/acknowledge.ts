import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type {
  ActiveSubscription,
  SubscriptionEvent,
} from '../../../../domain/kernel/delivery/subscription';
import { parsePosition, type Position, toPosition } from '../../../../domain/kernel/log';
import { wholeNumber } from '../../../../domain/kernel/values/parsed';
import { listOutputs, placeAt } from '../../../../projections/kernel/outputs';
import { FlisError } from '../../errors';
import { ReadModels } from '../../read-models/read-models';
import { Parameter } from '../../requests/parameters';
import { DELIVERY, Subscriptions } from './subscriptions';

export class AcknowledgeParameters {
  @Parameter(parsePosition, {
    description: 'The last output that you have handled. All before it count too.',
    example: '00000000000000000042',
    required: true,
  })
  readonly cursor!: Position;

  @Parameter(wholeNumber(1, Number.MAX_SAFE_INTEGER), {
    description: 'The `generation` of the page that it came in.',
    example: '1',
    required: true,
  })
  readonly generation!: number;
}

export class Acknowledge extends Command<{ cursor: Position }> {
  constructor(
    readonly name: string,
    readonly parameters: AcknowledgeParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

/** The place only moves forward, so a repeated or overtaken acknowledgement writes nothing. */
@CommandHandler(Acknowledge)
export class AcknowledgeHandler implements ICommandHandler<Acknowledge> {
  constructor(
    private readonly subscriptions: Subscriptions,
    private readonly readModels: ReadModels,
  ) {}

  async execute({ name, parameters, caller }: Acknowledge): Promise<{ cursor: Position }> {
    const { cursor, generation } = parameters;
    const sql = await this.readModels.current();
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
      const [output] = listOutputs(sql, { ...state.filter, after, limit: 1 }).items;
      const place = output?.cursor === cursor && placeAt(sql, cursor);
      if (!place) throw new FlisError('invalid', `No output of ${name} has the cursor ${cursor}.`);
      return [{ type: 'OutputsAcknowledged', data: { through: place.bookmark } }];
    };
    const reached = await this.subscriptions.change(id, caller, acknowledge, DELIVERY);
    return { cursor: await this.subscriptions.positionOf(reached) };
  }
}
