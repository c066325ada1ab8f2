import { Controller, Get } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiParam, ApiTags } from '@nestjs/swagger';
import { type Caller, ROLES } from '../../../../domain/kernel/access/caller';
import { type Dcn, parseDcn } from '../../../../domain/kernel/values/dcn';
import { parseStockNumber, type StockNumber } from '../../../../domain/kernel/values/stock-number';
import type { Page } from '../../../../projections/kernel/paging';
import { COMPARISON, EXPLANATION, HISTORY_ENTRY, TRACE } from '../../../platform/audit/schemas';
import { TheCaller } from '../../../platform/http/access';
import { PathPart, QueryString } from '../../../platform/http/request-parts';
import { Route } from '../../../platform/http/route';
import { list, object, page } from '../../../platform/http/schema';
import { LogPageParameters } from '../../../platform/parameters/page-parameters';
import { NSN_PART } from '../items/items.controller';
import { CompareDates, CompareParameters, type Comparison } from './trace/compare-dates';
import { ExplainParameters, ExplainValue, type Explanation } from './trace/explain-value';
import { GetHistory } from './trace/get-history';
import type { HistoryEntry } from './trace/history-entry';
import { type Trace, TraceDcn } from './trace/trace-dcn';

@ApiTags('Audit')
@Controller('v1')
export class TraceController {
  constructor(private readonly queries: QueryBus) {}

  @Get('items/:nsn/history')
  @Route({
    summary: "An item's events, oldest first, with old and new values",
    for: ROLES,
    query: LogPageParameters,
    returns: page(HISTORY_ENTRY),
  })
  @ApiParam(NSN_PART)
  history(
    @PathPart('nsn', parseStockNumber) number: StockNumber,
    @QueryString(LogPageParameters) parameters: LogPageParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<HistoryEntry>> {
    return this.queries.execute(new GetHistory(number, parameters, caller));
  }

  @Get('items/:nsn/explain')
  @Route({
    summary: "Which transaction or import set today's value of an element",
    for: ROLES,
    query: ExplainParameters,
    returns: object({ items: list(EXPLANATION) }),
  })
  @ApiParam(NSN_PART)
  async explain(
    @PathPart('nsn', parseStockNumber) number: StockNumber,
    @QueryString(ExplainParameters) parameters: ExplainParameters,
    @TheCaller() caller: Caller,
  ): Promise<{ items: Explanation[] }> {
    return { items: await this.queries.execute(new ExplainValue(number, parameters, caller)) };
  }

  @Get('items/:nsn/compare')
  @Route({
    summary: 'What differs between the records in effect on two dates',
    for: ROLES,
    query: CompareParameters,
    returns: COMPARISON,
  })
  @ApiParam(NSN_PART)
  compare(
    @PathPart('nsn', parseStockNumber) number: StockNumber,
    @QueryString(CompareParameters) parameters: CompareParameters,
    @TheCaller() caller: Caller,
  ): Promise<Comparison> {
    return this.queries.execute(new CompareDates(number, parameters, caller));
  }

  @Get('suspense/:dcn/trace')
  @Route({
    summary: "A DCN's attempts, errors, changes and outputs",
    for: ['submitter', 'auditor', 'operator'],
    returns: TRACE,
  })
  @ApiParam({ name: 'dcn', type: String, example: 'KZKZ27005OKE0001' })
  trace(@PathPart('dcn', parseDcn) dcn: Dcn, @TheCaller() caller: Caller): Promise<Trace> {
    return this.queries.execute(new TraceDcn(dcn, caller));
  }
}
