import { Controller, Get, Post } from '@nestjs/common';
import { ANY_TRANSACTION } from '../../../domain/catalog/any-transaction';
import type { Caller } from '../../../domain/kernel/access/caller';
import type { StockNumber } from '../../../domain/kernel/values/stock-number';
import { allOf } from '../../../projections/kernel/paging';
import { ITEM_NUMBER } from '../../contexts/catalog/items/item-number';
import { TheCaller } from '../../platform/http/access';
import { AnyJson, PathPart } from '../../platform/http/request-parts';
import { Route, Topic } from '../../platform/http/route';
import {
  EFFECTIVE_DATES,
  type EffectiveDates,
  type Preview,
  PREVIEW,
  type Submitter,
  SUBMITTER,
} from './preview-answers';
import { Previews } from './previews';

const SUBMITTERS = ['submitter', 'operator'] as const;

@Topic('Transactions')
@Controller('v1')
export class PreviewsController {
  constructor(private readonly previews: Previews) {}

  @Post('previews')
  @Route({
    summary: 'The answer that a transaction would get, and who would be told what and when',
    for: SUBMITTERS,
    takes: { shape: ANY_TRANSACTION },
    returns: PREVIEW,
  })
  preview(@AnyJson() body: unknown, @TheCaller() caller: Caller): Promise<Preview> {
    return this.previews.of(body, caller);
  }

  @Post('previews/effective-dates')
  @Route({
    summary: 'The effective dates that no rule refuses for a transaction',
    for: SUBMITTERS,
    takes: { shape: ANY_TRANSACTION },
    returns: EFFECTIVE_DATES,
  })
  dates(@AnyJson() body: unknown, @TheCaller() caller: Caller): Promise<EffectiveDates> {
    return this.previews.datesFor(body, caller);
  }

  @Get('items/:nsn/submitters')
  @Route({
    summary: "As whom the caller may maintain an item's lines",
    for: SUBMITTERS,
    returns: allOf(SUBMITTER),
  })
  async submitters(
    @PathPart('nsn', ITEM_NUMBER) number: StockNumber,
    @TheCaller() caller: Caller,
  ): Promise<{ items: Submitter[] }> {
    return { items: await this.previews.submittersOf(number, caller) };
  }
}
