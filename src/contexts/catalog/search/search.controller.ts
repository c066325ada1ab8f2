import { Controller, Get } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { REFERENCE_ELEMENTS } from '../../../../domain/catalog/elements/references';
import type { OtherSubject } from '../../../../domain/catalog/model/description';
import { type Caller, ROLES } from '../../../../domain/kernel/access/caller';
import { page, type Page } from '../../../../projections/kernel/paging';
import { TheCaller } from '../../../platform/http/access';
import { PathPart, QueryString } from '../../../platform/http/request-parts';
import { Route, Topic } from '../../../platform/http/route';
import { FOUND_ITEM, type FoundItem } from './found-item';
import { CAGE_VIEW, type CageView, GetCage } from './get-cage';
import {
  DESCRIPTION_VIEW,
  type DescriptionView,
  GetDescription,
  SUBJECT,
  SUBJECT_CODE,
} from './get-description';
import { SearchItems, SearchParameters } from './search-items';

@Topic('Catalog')
@Controller('v1')
export class SearchController {
  constructor(private readonly queries: QueryBus) {}

  @Get('items')
  @Route({
    summary: 'Items by name, part number, CAGE code, class or part of an NSN',
    for: ROLES,
    returns: page(FOUND_ITEM),
  })
  search(
    @QueryString() parameters: SearchParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<FoundItem>> {
    return this.queries.execute(new SearchItems(parameters, caller));
  }

  @Get('cages/:cage')
  @Route({ summary: 'Whom an imported CAGE code stands for', for: ROLES, returns: CAGE_VIEW })
  cage(@PathPart('cage', REFERENCE_ELEMENTS.cage) code: string): Promise<CageView> {
    return this.queries.execute(new GetCage(code));
  }

  @Get('descriptions/:subject/:code')
  @Route({
    summary: "What PUB LOG's further tables say of a CAGE code, a class, an item name or a code",
    for: ROLES,
    returns: DESCRIPTION_VIEW,
  })
  describe(
    @PathPart('subject', SUBJECT) subject: OtherSubject,
    @PathPart('code', SUBJECT_CODE) code: string,
  ): Promise<DescriptionView> {
    return this.queries.execute(new GetDescription(subject, code));
  }
}
