import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import { NSN } from '../../../../domain/catalog/elements/header';
import {
  I_AND_S_MEMBER,
  masterOf,
  membersOf,
} from '../../../../domain/catalog/families/interchange/phrases';
import { type Item, nsnOf } from '../../../../domain/catalog/model/item';
import { itemAsOf } from '../../../../domain/catalog/timeline/as-of';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { group, list, required, type ValueOf } from '../../../../domain/kernel/shape';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import type { Niin, StockNumber } from '../../../../domain/kernel/values/stock-number';
import { Clock } from '../../../platform/clock/clock';
import { About, IsCalendarDate } from '../../../platform/parameters/constraints';
import { Streams } from '../../../platform/store/streams';
import { assignedItem, requireFutureAccess } from './assigned-item';
import { readableHistory } from './readable-history';

export class IAndSFamilyParameters {
  @About('The date in effect, past or future.')
  @IsOptional()
  @IsCalendarDate()
  readonly asOf?: CalendarDate;
}

export const I_AND_S_FAMILY = group(
  {
    nsn: required(NSN),
    members: required(
      list(I_AND_S_MEMBER, {
        description:
          'In order of use, the master last. The list is empty when the item is in no family.',
      }),
    ),
  },
  { title: 'Family' },
);

export type IAndSFamily = ValueOf<typeof I_AND_S_FAMILY>;

export class GetIAndSFamily extends Query<IAndSFamily> {
  constructor(
    readonly number: StockNumber,
    readonly parameters: IAndSFamilyParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(GetIAndSFamily)
export class GetIAndSFamilyHandler implements IQueryHandler<GetIAndSFamily> {
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
  ) {}

  async execute({ number, parameters, caller }: GetIAndSFamily): Promise<IAndSFamily> {
    const today = await this.clock.today();
    const { asOf = today } = parameters;
    if (asOf > today) requireFutureAccess(caller);
    const read = async (niin: Niin): Promise<Item> => {
      const history = await readableHistory(this.streams, { niin }, caller);
      return itemAsOf(niin, history, asOf);
    };
    const item = assignedItem(await read(number.niin), number);
    const master = masterOf(item);
    return {
      nsn: nsnOf(item),
      members: membersOf(master === item.niin ? item : await read(master)),
    };
  }
}
