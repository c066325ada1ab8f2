import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import {
  SUSPENSE_STATUSES,
  type SuspenseStatus,
} from '../../../../domain/catalog/intake/suspense-entry';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { parseCursor } from '../../../../domain/kernel/cursor';
import { addDays } from '../../../../domain/kernel/values/calendar-date';
import { parseActivity } from '../../../../domain/kernel/values/dcn';
import type { StockNumber } from '../../../../domain/kernel/values/stock-number';
import { listEntries, type SuspenseFilter } from '../../../../projections/catalog/suspense/entries';
import {
  type Listing,
  type ListingLine,
  LISTINGS,
  readListing,
  UNANSWERED_DAYS,
} from '../../../../projections/catalog/suspense/listings';
import type { Page } from '../../../../projections/kernel/paging';
import { activitiesInView } from '../../../platform/access/activities-in-view';
import { Clock } from '../../../platform/clock/clock';
import { FlisError, orFail } from '../../../platform/errors';
import { About, IsOneOf, IsReadBy } from '../../../platform/parameters/constraints';
import {
  NsnParameter,
  PageParameters,
  pageRequest,
} from '../../../platform/parameters/page-parameters';
import { Cursors } from '../../../platform/read-models/cursors';
import { ReadModels } from '../../../platform/read-models/read-models';
import { CATALOG } from '../name';
import { type SuspenseView, viewOf } from './suspense-view';

export class SuspenseParameters extends PageParameters {
  @About(`Any of ${SUSPENSE_STATUSES.join(', ')}. The first two, unless given.`)
  @IsOptional()
  @IsOneOf(SUSPENSE_STATUSES, { each: true })
  readonly status?: SuspenseStatus[];

  @About(`A listing instead of the entries: ${Object.keys(LISTINGS).join(', ')}.`)
  @IsOptional()
  @IsOneOf(Object.keys(LISTINGS))
  readonly listing?: Listing;

  @About('Only these submitters.')
  @IsOptional()
  @IsReadBy(parseActivity, { each: true })
  readonly activity?: string[];

  @NsnParameter()
  readonly nsn?: StockNumber;
}

export class ListSuspense extends Query<Page<SuspenseView | ListingLine>> {
  constructor(
    readonly parameters: SuspenseParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(ListSuspense)
export class ListSuspenseHandler implements IQueryHandler<ListSuspense> {
  constructor(
    private readonly readModels: ReadModels,
    private readonly clock: Clock,
    private readonly cursors: Cursors,
  ) {}

  async execute({ parameters, caller }: ListSuspense): Promise<Page<SuspenseView | ListingLine>> {
    const { listing, status, activity, nsn } = parameters;
    if (listing && status) throw new FlisError('invalid', 'Give a listing or a status, not both.');
    const filter: SuspenseFilter = {
      ...pageRequest(parameters),
      submitters: activitiesInView(caller, activity),
      niin: nsn?.niin,
    };
    const sql = await this.readModels.of(CATALOG);
    if (listing && listing !== 'F-307') {
      // These are in log order. An empty one's `next` is 0.
      const { after = '0' } = filter;
      const from = after === '0' ? after : await this.cursors.require(orFail(parseCursor(after)));
      return readListing(sql, listing, { ...filter, after: from });
    }

    const today = await this.clock.today();
    const { items, next } = listEntries(
      sql,
      listing
        ? { ...filter, statuses: ['reject'], sinceAtLatest: addDays(today, -UNANSWERED_DAYS) }
        : { ...filter, statuses: status ?? ['in-process', 'reject'] },
    );
    return { items: items.map((row) => viewOf(row, today)), next };
  }
}
