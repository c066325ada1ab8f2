import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import { maySeeFuture } from '../../../../domain/catalog/model/caller-access';
import { asSeenByCaller } from '../../../../domain/catalog/model/classified';
import { catalogItem } from '../../../../domain/catalog/model/fold';
import { answersTo, isAssigned, type Item } from '../../../../domain/catalog/model/item';
import type { CatalogRecord } from '../../../../domain/catalog/model/record';
import { recordOf } from '../../../../domain/catalog/timeline/record';
import { numbersOfSuccessors, successorsOf } from '../../../../domain/catalog/model/successors';
import { itemAsOf } from '../../../../domain/catalog/timeline/as-of';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import type { Niin, StockNumber } from '../../../../domain/kernel/values/stock-number';
import { presentItems } from '../../../../projections/catalog/items/items';
import { Clock } from '../../../platform/clock/clock';
import { About, IsCalendarDate } from '../../../platform/parameters/constraints';
import { Cursors } from '../../../platform/read-models/cursors';
import { ReadModels } from '../../../platform/read-models/read-models';
import { Streams } from '../../../platform/store/streams';
import { CATALOG } from '../name';
import { assignedItem, requireFutureAccess, requireItemAccess } from './assigned-item';
import { type KnownAt, KnownAtParameter, knownPart } from './known-at';

export class ItemParameters {
  @About('The date in effect, past or future.')
  @IsOptional()
  @IsCalendarDate()
  readonly asOf?: CalendarDate;

  @KnownAtParameter()
  readonly knownAt?: KnownAt;
}

export class GetItem extends Query<CatalogRecord> {
  constructor(
    readonly number: StockNumber,
    readonly parameters: ItemParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(GetItem)
export class GetItemHandler implements IQueryHandler<GetItem> {
  constructor(
    private readonly readModels: ReadModels,
    private readonly streams: Streams,
    private readonly clock: Clock,
    private readonly cursors: Cursors,
  ) {}

  async execute({ number, parameters, caller }: GetItem): Promise<CatalogRecord> {
    const today = await this.clock.today();
    const { asOf, knownAt } = parameters;
    if (asOf && asOf > today) requireFutureAccess(caller);
    const find = presentItems(await this.readModels.of(CATALOG), today);
    const present = find(number.niin);
    requireItemAccess(present, number, caller);
    const isPresent = !asOf && !knownAt;
    const item = isPresent ? present : await this.fromHistory(number.niin, parameters, today);
    // Every NSN that the item has had finds it, on any date.
    const asked = !knownAt && answersTo(present, number.fsc) ? { niin: number.niin } : number;
    const chain = isPresent ? successorsOf(item, (niin) => asSeenByCaller(caller, find(niin))) : [];
    const successors = numbersOfSuccessors(item, chain);
    const record = {
      ...recordOf(
        assignedItem(
          item,
          isAssigned(item) ? asked : number,
          knownAt ? ' as it was known then' : '',
        ),
      ),
      ...(successors.length > 0 && { successors }),
    };
    return maySeeFuture(caller) ? record : { ...record, future: [] };
  }

  private async fromHistory(
    niin: Niin,
    { asOf, knownAt }: ItemParameters,
    today: CalendarDate,
  ): Promise<Item> {
    const history = await this.streams.read(catalogItem, niin);
    const known = knownAt ? await knownPart(history, knownAt, this.cursors, this.clock) : history;
    const then = knownAt && 'date' in knownAt ? knownAt.date : known.at(-1)?.metadata.date;
    return itemAsOf(niin, known, asOf ?? (then && then < today ? then : today));
  }
}
