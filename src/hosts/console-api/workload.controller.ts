import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Caller, ROLES } from '../../../domain/kernel/access/caller';
import { TheCaller } from '../../platform/http/access';
import { QueryString } from '../../platform/http/request-parts';
import { Route } from '../../platform/http/route';
import { PageParameters } from '../../platform/parameters/page-parameters';
import { type Latest, LatestOutputs, LatestParameters } from './latest-outputs';
import * as schemas from './schemas';
import { type Month, type Rejects, Workload } from './workload';

@Controller('v1')
export class WorkloadController {
  constructor(
    private readonly workload: Workload,
    private readonly outputs: LatestOutputs,
  ) {}

  @Get('future-file/months')
  @ApiTags('Catalog')
  @Route({
    summary: 'How many changes and roll-ups each effective date has',
    for: ROLES,
    returns: schemas.MONTHS,
  })
  async months(@TheCaller() caller: Caller): Promise<{ items: Month[] }> {
    return { items: await this.workload.months(caller) };
  }

  @Get('rejects')
  @ApiTags('Suspense')
  @Route({
    summary: 'Entries in reject status, oldest first, and how many there are',
    for: ['submitter', 'auditor', 'operator'],
    query: PageParameters,
    returns: schemas.REJECTS,
  })
  rejects(
    @QueryString(PageParameters) parameters: PageParameters,
    @TheCaller() caller: Caller,
  ): Promise<Rejects> {
    return this.workload.rejects(parameters, caller);
  }

  @Get('outputs/latest')
  @ApiTags('Outputs')
  @Route({
    summary: 'K-series outputs, newest first',
    for: ROLES,
    query: LatestParameters,
    returns: schemas.LATEST,
  })
  latest(
    @QueryString(LatestParameters) parameters: LatestParameters,
    @TheCaller() caller: Caller,
  ): Promise<Latest> {
    return this.outputs.read(parameters, caller);
  }
}
