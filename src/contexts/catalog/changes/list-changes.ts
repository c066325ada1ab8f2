import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { BEGINNING } from '../../../../domain/kernel/cursor';
import type { ListName } from '../../../../domain/kernel/delivery/item-list';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { projectedThrough } from '../../../platform/read-models/checkpoint';
import { PLATFORM } from '../../../platform/context/contexts';
import { Waker } from '../../../platform/delivery/outputs/waker';
import { ListParameter } from '../../../platform/lists/item-lists';
import {
  About,
  IsCalendarDate,
  IsReadBy,
  IsWholeNumber,
} from '../../../platform/parameters/constraints';
import { MOST_PER_PAGE } from '../../../platform/parameters/page-parameters';
import { ReadModels } from '../../../platform/read-models/read-models';
import { type ItemChange, parseChangeCursor } from './change-answer';
import { ChangeFeed, type ChangeFilter } from './change-feed';

export class ChangeParameters {
  @About(
    'Changes that take effect on this date or later, or that were learned of since.',
    '2027-01-01',
  )
  @IsOptional()
  @IsCalendarDate()
  readonly since?: CalendarDate;

  @About('Changes that take effect on this date or earlier. Without it, all that are coming too.')
  @IsOptional()
  @IsCalendarDate()
  readonly until?: CalendarDate;

  @ListParameter()
  readonly list?: ListName;

  @About('The last cursor that you handled.')
  @IsOptional()
  @IsReadBy(parseChangeCursor)
  readonly after?: string;

  @About(`The most changes to give, up to ${MOST_PER_PAGE}. A page has 100 unless this is given.`)
  @IsOptional()
  @IsWholeNumber(1, MOST_PER_PAGE)
  readonly limit?: number;
}

/** Batches of changes, to the end of the log. With a signal it waits for more, until that aborts. */
export class ListChanges extends Query<AsyncIterable<readonly ItemChange[]>> {
  constructor(
    readonly parameters: Readonly<ChangeParameters & ChangeFilter>,
    readonly caller: Caller,
    readonly follow?: AbortSignal,
  ) {
    super();
  }
}

@QueryHandler(ListChanges)
export class ListChangesHandler implements IQueryHandler<ListChanges> {
  constructor(
    private readonly feed: ChangeFeed,
    private readonly readModels: ReadModels,
    private readonly waker: Waker,
  ) {}

  async execute(query: ListChanges): Promise<AsyncIterable<readonly ItemChange[]>> {
    const { parameters, caller } = query;
    await this.feed.check(parameters, parameters.after ?? BEGINNING, caller);
    return this.batches(query);
  }

  private async *batches({
    parameters,
    caller,
    follow,
  }: ListChanges): AsyncIterable<readonly ItemChange[]> {
    // Whoever was told of a coming change must be told if it is withdrawn.
    const filter = follow ? { ...parameters, withdrawn: true } : parameters;
    let { after = BEGINNING, limit: left = Infinity } = parameters;
    while (!follow?.aborted) {
      const end = projectedThrough(await this.readModels.of(PLATFORM));
      for await (const { changes, searched } of this.feed.readOn(filter, after, caller)) {
        if (changes.length > 0) yield changes.slice(0, left);
        [after, left] = [searched, left - changes.length];
        if (left <= 0 || follow?.aborted) return;
      }
      if (!follow) return;
      await this.waker.past(end, follow);
    }
  }
}
