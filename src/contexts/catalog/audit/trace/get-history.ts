import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { transitionsOf } from '../../../../../domain/catalog/audit/history';
import { catalogItem } from '../../../../../domain/catalog/model/fold';
import { unassigned } from '../../../../../domain/catalog/model/item';
import type { Caller } from '../../../../../domain/kernel/access/caller';
import { BEGINNING, cursorOf } from '../../../../../domain/kernel/cursor';
import type { StockNumber } from '../../../../../domain/kernel/values/stock-number';
import type { Page } from '../../../../../projections/kernel/paging';
import {
  type LogPageParameters,
  pageRequest,
} from '../../../../platform/parameters/page-parameters';
import { Cursors } from '../../../../platform/read-models/cursors';
import { Streams } from '../../../../platform/store/streams';
import { assignedItem, requireItemAccess } from '../../items/assigned-item';
import { type HistoryEntry, isVisible, toEntry } from './history-entry';

export class GetHistory extends Query<Page<HistoryEntry>> {
  constructor(
    readonly number: StockNumber,
    readonly parameters: LogPageParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(GetHistory)
export class GetHistoryHandler implements IQueryHandler<GetHistory> {
  constructor(
    private readonly streams: Streams,
    private readonly cursors: Cursors,
  ) {}

  async execute({ number, parameters, caller }: GetHistory): Promise<Page<HistoryEntry>> {
    const steps = transitionsOf(number.niin, await this.streams.read(catalogItem, number.niin));
    const item = steps.at(-1)?.after ?? unassigned(number.niin);
    requireItemAccess(item, number, caller);
    assignedItem(item, number);
    const { limit } = pageRequest(parameters);
    const after = await this.cursors.require(parameters.after ?? BEGINNING);
    const items = steps
      .filter((step) => cursorOf(step.event) > after && isVisible(step, caller))
      .slice(0, limit)
      .map(toEntry);
    return { items, next: items.at(-1)?.cursor ?? after };
  }
}
