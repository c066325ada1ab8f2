import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import { MILITARY_SERVICES } from '../../../../domain/catalog/codes/organizations';
import { type Caller, readerOf } from '../../../../domain/kernel/access/caller';
import type { StockNumber } from '../../../../domain/kernel/values/stock-number';
import {
  type Delinquency,
  listDelinquencies,
} from '../../../../projections/catalog/delinquencies/delinquencies';
import type { Page } from '../../../../projections/kernel/paging';
import { About, IsOneOf } from '../../../platform/parameters/constraints';
import {
  NsnParameter,
  PageParameters,
  pageRequest,
} from '../../../platform/parameters/page-parameters';
import { ReadModels } from '../../../platform/read-models/read-models';
import { CATALOG } from '../name';

export class DelinquencyParameters extends PageParameters {
  @NsnParameter()
  readonly nsn?: StockNumber;

  @About('Only this Service: DA, DF, DM or DN.')
  @IsOptional()
  @IsOneOf(MILITARY_SERVICES)
  readonly moe?: string;
}

export class ListDelinquencies extends Query<Page<Delinquency>> {
  constructor(
    readonly parameters: DelinquencyParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(ListDelinquencies)
export class ListDelinquenciesHandler implements IQueryHandler<ListDelinquencies> {
  constructor(private readonly readModels: ReadModels) {}

  async execute({ parameters, caller }: ListDelinquencies): Promise<Page<Delinquency>> {
    const { moe, nsn } = parameters;
    return listDelinquencies(await this.readModels.of(CATALOG), {
      ...pageRequest(parameters),
      moe,
      reader: readerOf(caller),
      niin: nsn?.niin,
    });
  }
}
