import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { maySeeItem } from '../../../../domain/catalog/model/classified';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { code } from '../../../../domain/kernel/values/parsed';
import { searchItems } from '../../../../projections/catalog/search/search';
import type { Page } from '../../../../projections/kernel/paging';
import { orFail } from '../../../platform/errors';
import { About, IsText } from '../../../platform/parameters/constraints';
import { PageParameters, pageRequest } from '../../../platform/parameters/page-parameters';
import { ReadModels } from '../../../platform/read-models/read-models';
import { type FoundItem, foundItem } from './found-item';
import { CATALOG } from '../name';

const LONGEST_TEXT = 200;

const parseCursor = code(/^\d{1,9}$/, 'a cursor that a search gave out');

export class SearchParameters extends PageParameters {
  @About(
    'Words of a name, a part number, a CAGE code, a class, or part of an NSN.',
    'machine screw',
  )
  @IsText({ longest: LONGEST_TEXT })
  readonly q!: string;
}

export class SearchItems extends Query<Page<FoundItem>> {
  constructor(
    readonly parameters: SearchParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(SearchItems)
export class SearchItemsHandler implements IQueryHandler<SearchItems> {
  constructor(private readonly readModels: ReadModels) {}

  async execute({ parameters, caller }: SearchItems): Promise<Page<FoundItem>> {
    if (parameters.after) orFail(parseCursor(parameters.after));
    const { items, next } = searchItems(
      await this.readModels.of(CATALOG),
      parameters.q,
      (item) => maySeeItem(caller, item),
      pageRequest(parameters),
    );
    return { items: items.map(foundItem), next };
  }
}
