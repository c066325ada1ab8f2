import { Controller, Get } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { DCN } from '../../../../domain/catalog/elements/header';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { variants } from '../../../../domain/kernel/shape';
import type { Dcn } from '../../../../domain/kernel/values/dcn';
import { LISTING_LINE, type ListingLine } from '../../../../projections/catalog/suspense/listings';
import { page, type Page } from '../../../../projections/kernel/paging';
import { TheCaller } from '../../../platform/http/access';
import { PathPart, QueryString } from '../../../platform/http/request-parts';
import { Route, Topic } from '../../../platform/http/route';
import { GetSuspenseEntry } from './get-suspense-entry';
import { ListSuspense, SuspenseParameters } from './list-suspense';
import { SUSPENSE_ENTRY, type SuspenseView } from './suspense-view';

const READERS = ['submitter', 'auditor', 'operator'] as const;

@Topic('Suspense')
@Controller('v1/suspense')
export class SuspenseController {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Route({
    summary: 'Suspense entries, or one of the listings',
    for: READERS,
    returns: page(variants(SUSPENSE_ENTRY, LISTING_LINE)),
  })
  list(
    @QueryString() parameters: SuspenseParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<SuspenseView | ListingLine>> {
    return this.queries.execute(new ListSuspense(parameters, caller));
  }

  @Get(':dcn')
  @Route({ summary: 'One entry, with its last input', for: READERS, returns: SUSPENSE_ENTRY })
  entry(@PathPart('dcn', DCN) dcn: Dcn, @TheCaller() caller: Caller): Promise<SuspenseView> {
    return this.queries.execute(new GetSuspenseEntry(dcn, caller));
  }
}
