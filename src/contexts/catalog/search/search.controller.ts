import { Controller, Get } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiParam, ApiTags } from '@nestjs/swagger';
import { parseCage } from '../../../../domain/catalog/elements/references';
import { type Caller, ROLES } from '../../../../domain/kernel/access/caller';
import type { Page } from '../../../../projections/kernel/paging';
import { TheCaller } from '../../../platform/http/access';
import { PathPart, QueryString } from '../../../platform/http/request-parts';
import { Route } from '../../../platform/http/route';
import { list, object, page, text } from '../../../platform/http/schema';
import { type CageView, GetCage } from './get-cage';
import { type FoundItem, SearchItems, SearchParameters } from './search-items';

const foundItem = object(
  { nsn: text('5305-01-900-0001'), status: text('0', 'The NIIN status code.') },
  {
    itemName: text('SCREW,MACHINE'),
    replacementNiin: text('019000002'),
    references: list(object({ cage: text('96906'), partNumber: text('MS35206-245') })),
  },
);

const entity = object(
  { cage: text('0ZZ01') },
  {
    company: text('EXAMPLE FASTENERS'),
    status: text('A'),
    city: text('DAYTON'),
    state: text('OH'),
    postalCode: text('45402'),
    country: text('UNITED STATES'),
  },
);

@ApiTags('Catalog')
@Controller('v1')
export class SearchController {
  constructor(private readonly queries: QueryBus) {}

  @Get('items')
  @Route({
    summary: 'Items by name, part number, CAGE code, class or part of an NSN',
    for: ROLES,
    query: SearchParameters,
    returns: page(foundItem),
  })
  search(
    @QueryString(SearchParameters) parameters: SearchParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<FoundItem>> {
    return this.queries.execute(new SearchItems(parameters, caller));
  }

  @Get('cages/:cage')
  @Route({ summary: 'Whom an imported CAGE code stands for', for: ROLES, returns: entity })
  @ApiParam({ name: 'cage', type: String, example: '0ZZ01' })
  cage(@PathPart('cage', parseCage) code: string): Promise<CageView> {
    return this.queries.execute(new GetCage(code));
  }
}
