import { Controller, Get } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { DCN } from '../../../../domain/catalog/elements/header';
import { type Caller, ROLES } from '../../../../domain/kernel/access/caller';
import type { Dcn } from '../../../../domain/kernel/values/dcn';
import type { StockNumber } from '../../../../domain/kernel/values/stock-number';
import { allOf, page, type Page } from '../../../../projections/kernel/paging';
import { TheCaller } from '../../../platform/http/access';
import { PathPart, QueryString } from '../../../platform/http/request-parts';
import { Route, Topic } from '../../../platform/http/route';
import { LogPageParameters } from '../../../platform/parameters/page-parameters';
import { ITEM_NUMBER } from '../items/item-number';
import {
  CompareDates,
  CompareParameters,
  type Comparison,
  COMPARISON,
} from './trace/compare-dates';
import {
  ExplainParameters,
  ExplainValue,
  type Explanation,
  EXPLANATION,
} from './trace/explain-value';
import { GetHistory } from './trace/get-history';
import { HISTORY_ENTRY, type HistoryEntry } from './trace/history-entry';
import { type Trace, TRACE } from './trace/trace';
import { TraceDcn } from './trace/trace-dcn';

@Topic('Audit')
@Controller('v1')
export class TraceController {
  constructor(private readonly queries: QueryBus) {}

  @Get('items/:nsn/history')
  @Route({
    summary: "An item's events, oldest first, with old and new values",
    for: ROLES,
    returns: page(HISTORY_ENTRY),
  })
  history(
    @PathPart('nsn', ITEM_NUMBER) number: StockNumber,
    @QueryString() parameters: LogPageParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<HistoryEntry>> {
    return this.queries.execute(new GetHistory(number, parameters, caller));
  }

  @Get('items/:nsn/explain')
  @Route({
    summary: "Which transaction or import set today's value of an element",
    for: ROLES,
    returns: allOf(EXPLANATION),
  })
  async explain(
    @PathPart('nsn', ITEM_NUMBER) number: StockNumber,
    @QueryString() parameters: ExplainParameters,
    @TheCaller() caller: Caller,
  ): Promise<{ items: Explanation[] }> {
    return { items: await this.queries.execute(new ExplainValue(number, parameters, caller)) };
  }

  @Get('items/:nsn/compare')
  @Route({
    summary: 'What differs between the records in effect on two dates',
    for: ROLES,
    returns: COMPARISON,
  })
  compare(
    @PathPart('nsn', ITEM_NUMBER) number: StockNumber,
    @QueryString() parameters: CompareParameters,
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
  trace(@PathPart('dcn', DCN) dcn: Dcn, @TheCaller() caller: Caller): Promise<Trace> {
    return this.queries.execute(new TraceDcn(dcn, caller));
  }
}
