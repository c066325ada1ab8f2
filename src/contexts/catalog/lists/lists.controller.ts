import { Controller, Delete, Get, Put, Req } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { FastifyRequest } from 'fastify';
import { type Caller, ROLES } from '../../../../domain/kernel/access/caller';
import { LIST_NAME, type ListName } from '../../../../domain/kernel/delivery/item-list';
import { allOf } from '../../../../projections/kernel/paging';
import { withSpooled } from '../../../formats/files/input-file';
import { LIMITS } from '../../../formats/files/limits';
import { TheCaller } from '../../../platform/http/access';
import { bodyOf, PathPart, QueryString } from '../../../platform/http/request-parts';
import { Route, Topic } from '../../../platform/http/route';
import { ListFileParameters } from '../lookup/look-up-file';
import { LIST_FILE } from '../lookup/lookup.controller';
import {
  LIST_PAGE,
  LIST_SAVED,
  type ListPage,
  type ListSaved,
  SAVED_LIST,
  type SavedListView,
} from './list-answers';
import { DeleteList, ListLists, SaveList, ShowList, ShowListParameters } from './saved-lists';

const OWNERS = ['submitter', 'subscriber', 'operator'] as const;

const Name = (): ParameterDecorator => PathPart('name', LIST_NAME);

@Topic('Lists')
@Controller('v1/lists')
export class ListsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Get()
  @Route({ summary: 'The saved lists that you may use', for: ROLES, returns: allOf(SAVED_LIST) })
  list(@TheCaller() caller: Caller): Promise<{ items: SavedListView[] }> {
    return this.queries.execute(new ListLists(caller));
  }

  @Get(':name')
  @Route({
    summary: 'A saved list, and what the catalog says of its items',
    for: ROLES,
    returns: LIST_PAGE,
  })
  show(
    @Name() name: ListName,
    @QueryString() parameters: ShowListParameters,
    @TheCaller() caller: Caller,
  ): Promise<ListPage> {
    return this.queries.execute(new ShowList(name, parameters, caller));
  }

  @Put(':name')
  @Route({
    summary: 'Save the items of a file as a list, in place of those that it had',
    for: OWNERS,
    takes: LIST_FILE,
    returns: LIST_SAVED,
    lane: 'batch',
  })
  save(
    @Name() name: ListName,
    @Req() request: FastifyRequest,
    @QueryString() parameters: ListFileParameters,
    @TheCaller() caller: Caller,
  ): Promise<ListSaved> {
    return withSpooled(
      bodyOf(request),
      'the list',
      (file) => this.commands.execute(new SaveList(name, file, parameters, caller)),
      LIMITS.inMemoryBytes,
    );
  }

  @Delete(':name')
  @Route({ summary: 'Delete a saved list', for: OWNERS, returns: SAVED_LIST })
  delete(@Name() name: ListName, @TheCaller() caller: Caller): Promise<SavedListView> {
    return this.commands.execute(new DeleteList(name, caller));
  }
}
