import {
  Command,
  CommandHandler,
  type ICommandHandler,
  type IQueryHandler,
  Query,
  QueryHandler,
} from '@nestjs/cqrs';
import {
  type NiinRange,
  niinRange,
  RANGE_ID,
  setRange,
} from '../../../../domain/catalog/families/assignment/range';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { type Niin, parseNiin } from '../../../../domain/kernel/values/stock-number';
import { Clock } from '../../../platform/clock/clock';
import { orFail } from '../../../platform/errors';
import { About, IsReadBy } from '../../../platform/parameters/constraints';
import { drafts } from '../../../platform/store/hash-chain';
import { Streams } from '../../../platform/store/streams';

export class RangeParameters {
  @About('The first NIIN to assign.', '01-950-0001')
  @IsReadBy(parseNiin)
  readonly first!: Niin;

  @About('The last.', '01-950-9999')
  @IsReadBy(parseNiin)
  readonly last!: Niin;
}

export class SetNiinRange extends Command<NiinRange> {
  constructor(
    readonly range: NiinRange,
    readonly caller: Caller,
  ) {
    super();
  }
}

@CommandHandler(SetNiinRange)
export class SetNiinRangeHandler implements ICommandHandler<SetNiinRange> {
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
  ) {}

  async execute({ range: { first, last }, caller }: SetNiinRange): Promise<NiinRange> {
    const provenance = await this.clock.provenance(caller.id, { kind: 'operator' });
    await this.streams.update(niinRange, RANGE_ID, ({ state }) =>
      drafts(orFail(setRange(state, { first, last })), provenance),
    );
    return { first, last };
  }
}

/** Empty until one is set. */
export class GetNiinRange extends Query<Partial<NiinRange>> {}

@QueryHandler(GetNiinRange)
export class GetNiinRangeHandler implements IQueryHandler<GetNiinRange> {
  constructor(private readonly streams: Streams) {}

  async execute(): Promise<Partial<NiinRange>> {
    return (await this.streams.load(niinRange, RANGE_ID)).state ?? {};
  }
}
