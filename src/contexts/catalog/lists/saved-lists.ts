// Saving, showing and deleting lists. The platform keeps them, and the catalog knows their items.
import {
  Command,
  CommandHandler,
  type ICommandHandler,
  type IQueryHandler,
  Query,
  QueryBus,
  QueryHandler,
} from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { type ListName, MOST_ON_A_LIST } from '../../../../domain/kernel/delivery/item-list';
import type { CalendarDate } from '../../../../domain/kernel/values/calendar-date';
import { omit } from '../../../../domain/kernel/values/objects';
import type { SavedList } from '../../../../projections/kernel/item-lists';
import type { InputFile } from '../../../formats/files/input-file';
import { FlisError } from '../../../platform/errors';
import { ItemLists } from '../../../platform/lists/item-lists';
import { About, IsWholeNumber } from '../../../platform/parameters/constraints';
import { MOST_PER_PAGE } from '../../../platform/parameters/page-parameters';
import type { FurtherColumn } from '../lookup/further-columns';
import { GatherItems } from '../lookup/gather-items';
import { AsOfParameter, ColumnsParameter, type ListFileParameters } from '../lookup/look-up-file';
import type { Finding } from '../lookup/lookup-answer';
import { Lookups } from '../lookup/lookups';
import type { ListPage, ListSaved, SavedListView } from './list-answers';

const viewOf = (list: SavedList): SavedListView => omit(list, 'key');

export class SaveList extends Command<ListSaved> {
  constructor(
    readonly name: ListName,
    readonly file: InputFile,
    readonly parameters: ListFileParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@CommandHandler(SaveList)
export class SaveListHandler implements ICommandHandler<SaveList> {
  constructor(
    private readonly queries: QueryBus,
    private readonly lists: ItemLists,
  ) {}

  async execute({ name, file, parameters, caller }: SaveList): Promise<ListSaved> {
    const { niins, misses, notes } = await this.queries.execute(
      new GatherItems(file, parameters, caller),
    );
    if (niins.length === 0)
      throw new FlisError('invalid', `No row of ${file.name} names an item, so nothing was saved.`);
    return { ...viewOf(await this.lists.save(name, niins, caller)), misses, notes };
  }
}

export class DeleteList extends Command<SavedListView> {
  constructor(
    readonly name: ListName,
    readonly caller: Caller,
  ) {
    super();
  }
}

@CommandHandler(DeleteList)
export class DeleteListHandler implements ICommandHandler<DeleteList> {
  constructor(private readonly lists: ItemLists) {}

  async execute({ name, caller }: DeleteList): Promise<SavedListView> {
    return viewOf(await this.lists.delete(name, caller));
  }
}

export class ListLists extends Query<{ items: SavedListView[] }> {
  constructor(readonly caller: Caller) {
    super();
  }
}

@QueryHandler(ListLists)
export class ListListsHandler implements IQueryHandler<ListLists> {
  constructor(private readonly lists: ItemLists) {}

  async execute({ caller }: ListLists): Promise<{ items: SavedListView[] }> {
    return { items: (await this.lists.inView(caller)).map(viewOf) };
  }
}

export class ShowListParameters {
  @AsOfParameter()
  readonly asOf?: CalendarDate;

  @ColumnsParameter()
  readonly columns?: FurtherColumn[];

  @About('The `next` of the page before.')
  @IsOptional()
  @IsWholeNumber(0, MOST_ON_A_LIST)
  readonly after?: number;

  @About(`The most items in a page: ${MOST_PER_PAGE} unless fewer are asked for.`)
  @IsOptional()
  @IsWholeNumber(1, MOST_PER_PAGE)
  readonly limit?: number;
}

export class ShowList extends Query<ListPage> {
  constructor(
    readonly name: ListName,
    readonly parameters: ShowListParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(ShowList)
export class ShowListHandler implements IQueryHandler<ShowList> {
  constructor(
    private readonly lists: ItemLists,
    private readonly lookups: Lookups,
  ) {}

  async execute({ name, parameters, caller }: ShowList): Promise<ListPage> {
    const { after = 0, limit = MOST_PER_PAGE } = parameters;
    const list = await this.lists.find(name, caller);
    const niins = (await this.lists.niinsOf(list, caller)) ?? [];
    const rows = niins.slice(after, after + limit).map((niin) => ({ key: { number: { niin } } }));
    const items: Finding[] = [];
    for await (const answers of await this.lookups.answer([rows], parameters, caller))
      items.push(...answers.map(({ finding }) => finding));
    return { ...viewOf(list), items, next: String(after + items.length) };
  }
}
