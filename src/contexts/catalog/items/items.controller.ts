import { Controller, Get } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiParam, ApiTags } from '@nestjs/swagger';
import type { CatalogRecord } from '../../../../domain/catalog/model/record';
import { type Caller, ROLES } from '../../../../domain/kernel/access/caller';
import { parseStockNumber, type StockNumber } from '../../../../domain/kernel/values/stock-number';
import type { Delinquency } from '../../../../projections/catalog/delinquencies/delinquencies';
import type { FutureFileEntry } from '../../../../projections/catalog/future-file/future-file';
import type { RollUp } from '../../../../projections/catalog/roll-ups/roll-ups';
import type { Page } from '../../../../projections/kernel/paging';
import { TheCaller } from '../../../platform/http/access';
import { PathPart, QueryString } from '../../../platform/http/request-parts';
import { Route } from '../../../platform/http/route';
import { page, ref } from '../../../platform/http/schema';
import { FamilyParameters, GetFamily, type ItemFamily } from './get-family';
import { GetItem, ItemParameters } from './get-item';
import { DelinquencyParameters, ListDelinquencies } from './list-delinquencies';
import { FutureFileParameters, ListFutureFile } from './list-future-file';
import { ListRollUps, RollUpParameters } from './list-roll-ups';

export const NSN_PART = {
  name: 'nsn',
  type: String,
  example: '5305-01-900-0001',
  description: 'An NSN or a NIIN, with or without dashes.',
};

@ApiTags('Catalog')
@Controller('v1')
export class CatalogController {
  constructor(private readonly queries: QueryBus) {}

  @Get('items/:nsn')
  @Route({ summary: "An item's record", for: ROLES, query: ItemParameters, returns: ref('Record') })
  @ApiParam(NSN_PART)
  item(
    @PathPart('nsn', parseStockNumber) number: StockNumber,
    @QueryString(ItemParameters) parameters: ItemParameters,
    @TheCaller() caller: Caller,
  ): Promise<CatalogRecord> {
    return this.queries.execute(new GetItem(number, parameters, caller));
  }

  @Get('items/:nsn/family')
  @Route({
    summary: "An item's I&S family, in order of use",
    for: ROLES,
    query: FamilyParameters,
    returns: ref('Family'),
  })
  @ApiParam(NSN_PART)
  family(
    @PathPart('nsn', parseStockNumber) number: StockNumber,
    @QueryString(FamilyParameters) parameters: FamilyParameters,
    @TheCaller() caller: Caller,
  ): Promise<ItemFamily> {
    return this.queries.execute(new GetFamily(number, parameters, caller));
  }

  @Get('future-file')
  @Route({
    summary: 'Changes that await their effective date',
    for: ROLES,
    query: FutureFileParameters,
    returns: page(ref('FutureFileEntry')),
  })
  futureFile(
    @QueryString(FutureFileParameters) parameters: FutureFileParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<FutureFileEntry>> {
    return this.queries.execute(new ListFutureFile(parameters, caller));
  }

  @Get('delinquencies')
  @Route({
    summary: 'Services that adopted an item and have sent no CMD',
    for: ['submitter', 'auditor', 'operator'],
    query: DelinquencyParameters,
    returns: page(ref('Delinquency')),
  })
  delinquencies(
    @QueryString(DelinquencyParameters) parameters: DelinquencyParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<Delinquency>> {
    return this.queries.execute(new ListDelinquencies(parameters, caller));
  }

  @Get('roll-ups')
  @Route({
    summary: 'KIMs that are due or sent',
    for: ROLES,
    query: RollUpParameters,
    returns: page(ref('RollUp')),
  })
  rollUps(
    @QueryString(RollUpParameters) parameters: RollUpParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<RollUp>> {
    return this.queries.execute(new ListRollUps(parameters, caller));
  }
}
