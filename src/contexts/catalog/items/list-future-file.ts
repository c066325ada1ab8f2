import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import { type Caller, readerOf } from '../../../../domain/kernel/access/caller';
import type { ListName } from '../../../../domain/kernel/delivery/item-list';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import type { StockNumber } from '../../../../domain/kernel/values/stock-number';
import {
  type FutureFileEntry,
  listFutureFile,
  type ScheduleFilter,
} from '../../../../projections/catalog/future-file/future-file';
import type { Page } from '../../../../projections/kernel/paging';
import { ItemLists, ListParameter } from '../../../platform/lists/item-lists';
import { About, IsCalendarDate } from '../../../platform/parameters/constraints';
import {
  NsnParameter,
  PageParameters,
  pageRequest,
} from '../../../platform/parameters/page-parameters';
import { ReadModels } from '../../../platform/read-models/read-models';
import { CATALOG } from '../name';
import { requireFutureAccess } from './assigned-item';

export class FutureFileParameters extends PageParameters {
  @NsnParameter()
  readonly nsn?: StockNumber;

  @About('Only changes for this date.')
  @IsOptional()
  @IsCalendarDate()
  readonly effectiveDate?: CalendarDate;

  @ListParameter()
  readonly list?: ListName;
}

export const scheduleFilter = async (
  parameters: FutureFileParameters,
  caller: Caller,
  lists: ItemLists,
): Promise<ScheduleFilter> => ({
  reader: readerOf(caller),
  ...pageRequest(parameters),
  niin: parameters.nsn?.niin,
  niins: await lists.niinsOf(parameters.list, caller),
  effectiveDate: parameters.effectiveDate,
});

export class ListFutureFile extends Query<Page<FutureFileEntry>> {
  constructor(
    readonly parameters: FutureFileParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(ListFutureFile)
export class ListFutureFileHandler implements IQueryHandler<ListFutureFile> {
  constructor(
    private readonly readModels: ReadModels,
    private readonly lists: ItemLists,
  ) {}

  async execute({ parameters, caller }: ListFutureFile): Promise<Page<FutureFileEntry>> {
    requireFutureAccess(caller);
    const filter = await scheduleFilter(parameters, caller, this.lists);
    return listFutureFile(await this.readModels.of(CATALOG), filter);
  }
}
