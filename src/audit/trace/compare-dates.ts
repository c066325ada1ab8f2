import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../domain/access/caller';
import { changesBetween, type ElementChange } from '../../../domain/audit/changes';
import { itemAsOf } from '../../../domain/item/as-of';
import { evolveAll, type Item, nsnOf, unassigned } from '../../../domain/item/item';
import { type CalendarDate, later, parseIsoDate } from '../../../domain/values/calendar-date';
import type { StockNumber } from '../../../domain/values/stock-number';
import { Clock } from '../../calendar/clock';
import { assignedItem, requireFutureAccess } from '../../catalog/assigned-item';
import { type KnownAt, KnownAtParameter, knownPart } from '../../catalog/known-at';
import { readableHistory } from '../../catalog/readable-history';
import { Parameter } from '../../requests/parameters';
import { Streams } from '../../store/streams';

export class CompareParameters {
  @Parameter(parseIsoDate, {
    description: 'The date of the old values.',
    example: '2027-01-05',
    required: true,
  })
  readonly from!: CalendarDate;

  @Parameter(parseIsoDate, {
    description: 'The date of the new values: today unless given.',
    example: '2027-03-01',
  })
  readonly to?: CalendarDate;

  @KnownAtParameter()
  readonly knownAt?: KnownAt;
}

export interface Comparison {
  readonly nsn: string;
  readonly from: CalendarDate;
  readonly to: CalendarDate;
  readonly changes: readonly ElementChange[];
}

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
  ) {}

  async execute({ number, parameters, caller }: CompareDates): Promise<Comparison> {
    const today = await this.clock.today();
    const { from, to = today, knownAt } = parameters;
    if (later(from, to) > today) requireFutureAccess(caller);
    const history = await readableHistory(this.streams, number, caller);
    const known = knownAt ? knownPart(history, knownAt) : history;
    const latest = evolveAll(unassigned(number.niin), known);
    const nsn = nsnOf(assignedItem(latest, number, knownAt ? ' as it was known then' : ''));
    const on = (date: CalendarDate): Item => itemAsOf(number.niin, known, date);
    return { nsn, from, to, changes: changesBetween(on(from), on(to)) };
  }
}
