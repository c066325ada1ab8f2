import { Controller, Get } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { CATALOG_RECORD, type CatalogRecord } from '../../../../domain/catalog/model/record';
import { type Caller, ROLES } from '../../../../domain/kernel/access/caller';
import type { StockNumber } from '../../../../domain/kernel/values/stock-number';
import {
  type Delinquency,
  DELINQUENCY,
} from '../../../../projections/catalog/delinquencies/delinquencies';
import {
  FUTURE_FILE_ENTRY,
  type FutureFileEntry,
} from '../../../../projections/catalog/future-file/future-file';
import { ROLL_UP, type RollUp } from '../../../../projections/catalog/roll-ups/roll-ups';
import { page, type Page } from '../../../../projections/kernel/paging';
import { TheCaller } from '../../../platform/http/access';
import { PathPart, QueryString } from '../../../platform/http/request-parts';
import { Route, Topic } from '../../../platform/http/route';
import {
  IAndSFamilyParameters,
  GetIAndSFamily,
  I_AND_S_FAMILY,
  type IAndSFamily,
} from './get-i-and-s-family';
import { GetItem, ItemParameters } from './get-item';
import { ITEM_NUMBER } from './item-number';
import { DelinquencyParameters, ListDelinquencies } from './list-delinquencies';
import { FutureFileParameters, ListFutureFile } from './list-future-file';
import { ListRollUps, RollUpParameters } from './list-roll-ups';

@Topic('Catalog')
@Controller('v1')
export class CatalogController {
  constructor(private readonly queries: QueryBus) {}

  @Get('items/:nsn')
  @Route({ summary: "An item's record", for: ROLES, returns: CATALOG_RECORD })
  item(
    @PathPart('nsn', ITEM_NUMBER) number: StockNumber,
    @QueryString() parameters: ItemParameters,
    @TheCaller() caller: Caller,
  ): Promise<CatalogRecord> {
    return this.queries.execute(new GetItem(number, parameters, caller));
  }

  @Get('items/:nsn/family')
  @Route({
    summary: "An item's I&S family, in order of use",
    for: ROLES,
    returns: I_AND_S_FAMILY,
  })
  family(
    @PathPart('nsn', ITEM_NUMBER) number: StockNumber,
    @QueryString() parameters: IAndSFamilyParameters,
    @TheCaller() caller: Caller,
  ): Promise<IAndSFamily> {
    return this.queries.execute(new GetIAndSFamily(number, parameters, caller));
  }

  @Get('future-file')
  @Route({
    summary: 'Changes that await their effective date',
    for: ROLES,
    returns: page(FUTURE_FILE_ENTRY),
  })
  futureFile(
    @QueryString() parameters: FutureFileParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<FutureFileEntry>> {
    return this.queries.execute(new ListFutureFile(parameters, caller));
  }

  @Get('delinquencies')
  @Route({
    summary: 'Services that adopted an item and have sent no CMD',
    for: ['submitter', 'auditor', 'operator'],
    returns: page(DELINQUENCY),
  })
  delinquencies(
    @QueryString() parameters: DelinquencyParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<Delinquency>> {
    return this.queries.execute(new ListDelinquencies(parameters, caller));
  }

  @Get('roll-ups')
  @Route({
    summary: 'KIMs that are due or sent',
    for: ROLES,
    returns: page(ROLL_UP),
  })
  rollUps(
    @QueryString() parameters: RollUpParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<RollUp>> {
    return this.queries.execute(new ListRollUps(parameters, caller));
  }
}
