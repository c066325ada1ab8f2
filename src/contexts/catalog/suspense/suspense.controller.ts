import { Controller, Get } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiParam, ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { type Dcn, parseDcn } from '../../../../domain/kernel/values/dcn';
import type { ListingLine } from '../../../../projections/catalog/suspense/listings';
import type { Page } from '../../../../projections/kernel/paging';
import { TheCaller } from '../../../platform/http/access';
import { PathPart, QueryString } from '../../../platform/http/request-parts';
import { Route } from '../../../platform/http/route';
import { page, ref } from '../../../platform/http/schema';
import { GetSuspenseEntry, type SuspenseDetail } from './get-suspense-entry';
import { ListSuspense, SuspenseParameters } from './list-suspense';
import type { SuspenseView } from './suspense-view';

const READERS = ['submitter', 'auditor', 'operator'] as const;

@ApiTags('Suspense')
@Controller('v1/suspense')
export class SuspenseController {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Route({
    summary: 'Suspense entries, or one of the listings',
    for: READERS,
    query: SuspenseParameters,
    returns: page({ anyOf: [ref('SuspenseEntry'), ref('ListingLine')] }),
  })
  list(
    @QueryString(SuspenseParameters) parameters: SuspenseParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<SuspenseView | ListingLine>> {
    return this.queries.execute(new ListSuspense(parameters, caller));
  }

  @Get(':dcn')
  @Route({ summary: 'One entry, with its last input', for: READERS, returns: ref('SuspenseEntry') })
  @ApiParam({ name: 'dcn', type: String, example: 'KZKZ27005OKE0003' })
  entry(@PathPart('dcn', parseDcn) dcn: Dcn, @TheCaller() caller: Caller): Promise<SuspenseDetail> {
    return this.queries.execute(new GetSuspenseEntry(dcn, caller));
  }
}
