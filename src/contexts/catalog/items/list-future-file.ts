import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import { type Caller, readerOf } from '../../../../domain/kernel/access/caller';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import type { StockNumber } from '../../../../domain/kernel/values/stock-number';
import {
  type FutureFileEntry,
  listFutureFile,
  type ScheduleFilter,
} from '../../../../projections/catalog/future-file/future-file';
import type { Page } from '../../../../projections/kernel/paging';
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
}

export const scheduleFilter = (
  parameters: FutureFileParameters,
  caller: Caller,
): ScheduleFilter => ({
  reader: readerOf(caller),
  ...pageRequest(parameters),
  niin: parameters.nsn?.niin,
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
  constructor(private readonly readModels: ReadModels) {}

  async execute({ parameters, caller }: ListFutureFile): Promise<Page<FutureFileEntry>> {
    requireFutureAccess(caller);
    return listFutureFile(await this.readModels.of(CATALOG), scheduleFilter(parameters, caller));
  }
}
