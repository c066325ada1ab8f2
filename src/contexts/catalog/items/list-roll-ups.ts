import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import type { Caller } from '../../../../domain/kernel/access/caller';
import {
  listRollUps,
  ROLL_UP_STATUSES,
  type RollUp,
} from '../../../../projections/catalog/roll-ups/roll-ups';
import type { Page } from '../../../../projections/kernel/paging';
import { ItemLists } from '../../../platform/lists/item-lists';
import { About, IsOneOf } from '../../../platform/parameters/constraints';
import { ReadModels } from '../../../platform/read-models/read-models';
import { CATALOG } from '../name';
import { requireFutureAccess } from './assigned-item';
import { FutureFileParameters, scheduleFilter } from './list-future-file';

export class RollUpParameters extends FutureFileParameters {
  @About('Only those that are `due`, or `sent`.')
  @IsOptional()
  @IsOneOf(ROLL_UP_STATUSES)
  readonly status?: string;
}

export class ListRollUps extends Query<Page<RollUp>> {
  constructor(
    readonly parameters: RollUpParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(ListRollUps)
export class ListRollUpsHandler implements IQueryHandler<ListRollUps> {
  constructor(
    private readonly readModels: ReadModels,
    private readonly lists: ItemLists,
  ) {}

  async execute({ parameters, caller }: ListRollUps): Promise<Page<RollUp>> {
    requireFutureAccess(caller);
    return listRollUps(await this.readModels.of(CATALOG), {
      ...(await scheduleFilter(parameters, caller, this.lists)),
      status: parameters.status,
    });
  }
}
