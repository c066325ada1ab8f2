import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { oneOf } from '../../../../domain/kernel/values/parsed';
import {
  listRollUps,
  ROLL_UP_STATUSES,
  type RollUp,
} from '../../../../projections/catalog/roll-ups/roll-ups';
import type { Page } from '../../../../projections/kernel/paging';
import { ReadModels } from '../../../platform/read-models/read-models';
import { Parameter } from '../../../platform/requests/parameters';
import { requireFutureAccess } from './assigned-item';
import { FutureFileParameters, scheduleFilter } from './list-future-file';

export class RollUpParameters extends FutureFileParameters {
  @Parameter(oneOf(ROLL_UP_STATUSES), {
    description: 'Only those that are `due`, or `sent`.',
    example: '',
  })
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
  constructor(private readonly readModels: ReadModels) {}

  async execute({ parameters, caller }: ListRollUps): Promise<Page<RollUp>> {
    requireFutureAccess(caller);
    return listRollUps(await this.readModels.current(), {
      ...scheduleFilter(parameters, caller),
      status: parameters.status,
    });
  }
}
