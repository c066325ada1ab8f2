import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import { changesBetween, ELEMENT_CHANGE } from '../../../../../domain/catalog/audit/changes';
import { NSN } from '../../../../../domain/catalog/elements/header';
import { evolveAll } from '../../../../../domain/catalog/model/fold';
import { type Item, nsnOf, unassigned } from '../../../../../domain/catalog/model/item';
import { itemAsOf } from '../../../../../domain/catalog/timeline/as-of';
import type { Caller } from '../../../../../domain/kernel/access/caller';
import { date } from '../../../../../domain/kernel/element';
import { group, list, required, type ValueOf } from '../../../../../domain/kernel/shape';
import { type CalendarDate, later } from '../../../../../domain/kernel/values/calendar-date';
import type { StockNumber } from '../../../../../domain/kernel/values/stock-number';
import { Clock } from '../../../../platform/clock/clock';
import { About, IsCalendarDate } from '../../../../platform/parameters/constraints';
import { Cursors } from '../../../../platform/read-models/cursors';
import { Streams } from '../../../../platform/store/streams';
import { assignedItem, requireFutureAccess } from '../../items/assigned-item';
import { type KnownAt, KnownAtParameter, knownPart } from '../../items/known-at';
import { readableHistory } from '../../items/readable-history';

export class CompareParameters {
  @About('The date of the old values.', '2027-01-05')
  @IsCalendarDate()
  readonly from!: CalendarDate;

  @About('The date of the new values: today unless given.', '2027-03-01')
  @IsOptional()
  @IsCalendarDate()
  readonly to?: CalendarDate;

  @KnownAtParameter()
  readonly knownAt?: KnownAt;
}

export const COMPARISON = group({
  nsn: required(NSN),
  from: required(date('date of the old values', '2027-01-05')),
  to: required(date('date of the new values', '2027-03-01')),
  changes: required(list(ELEMENT_CHANGE)),
});

export type Comparison = ValueOf<typeof COMPARISON>;

export class CompareDates extends Query<Comparison> {
  constructor(
    readonly number: StockNumber,
    readonly parameters: CompareParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(CompareDates)
export class CompareDatesHandler implements IQueryHandler<CompareDates> {
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
    private readonly cursors: Cursors,
  ) {}

  async execute({ number, parameters, caller }: CompareDates): Promise<Comparison> {
    const today = await this.clock.today();
    const { from, to = today, knownAt } = parameters;
    if (later(from, to) > today) requireFutureAccess(caller);
    const history = await readableHistory(this.streams, number, caller);
    const known = knownAt ? await knownPart(history, knownAt, this.cursors, this.clock) : history;
    const latest = evolveAll(unassigned(number.niin), known);
    const nsn = nsnOf(assignedItem(latest, number, knownAt ? ' as it was known then' : ''));
    const on = (date: CalendarDate): Item => itemAsOf(number.niin, known, date);
    return { nsn, from, to, changes: changesBetween(on(from), on(to)) };
  }
}
