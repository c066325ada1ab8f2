import { Controller, Get } from '@nestjs/common';
import { type Caller, ROLES } from '../../../domain/kernel/access/caller';
import { allOf } from '../../../projections/kernel/paging';
import { TheCaller } from '../../platform/http/access';
import { QueryString } from '../../platform/http/request-parts';
import { Route, Topic } from '../../platform/http/route';
import { PageParameters } from '../../platform/parameters/page-parameters';
import { LatestOutputs, LatestParameters } from './latest-outputs';
import { Workload } from './workload';
import { type Latest, LATEST, type Month, MONTH, type Rejects, REJECTS } from './workload-answers';

@Controller('v1')
export class WorkloadController {
  constructor(
    private readonly workload: Workload,
    private readonly outputs: LatestOutputs,
  ) {}

  @Get('future-file/months')
  @Topic('Catalog')
  @Route({
    summary: 'How many changes and roll-ups each effective date has',
    for: ROLES,
    returns: allOf(MONTH),
  })
  async months(@TheCaller() caller: Caller): Promise<{ items: Month[] }> {
    return { items: await this.workload.months(caller) };
  }

  @Get('rejects')
  @Topic('Suspense')
  @Route({
    summary: 'Entries in reject status, oldest first, and how many there are',
    for: ['submitter', 'auditor', 'operator'],
    returns: REJECTS,
  })
  rejects(
    @QueryString() parameters: PageParameters,
    @TheCaller() caller: Caller,
  ): Promise<Rejects> {
    return this.workload.rejects(parameters, caller);
  }

  @Get('outputs/latest')
  @Topic('Outputs')
  @Route({
    summary: 'K-series outputs, newest first',
    for: ROLES,
    returns: LATEST,
  })
  latest(
    @QueryString() parameters: LatestParameters,
    @TheCaller() caller: Caller,
  ): Promise<Latest> {
    return this.outputs.read(parameters, caller);
  }
}
