import { Controller, Get, HttpCode, Post } from '@nestjs/common';
import { ApiBody, ApiParam, ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../domain/kernel/access/caller';
import { parseStockNumber, type StockNumber } from '../../../domain/kernel/values/stock-number';
import { NSN_PART } from '../../contexts/catalog/items/items.controller';
import { TheCaller } from '../../platform/http/access';
import { JsonBody, PathPart } from '../../platform/http/request-parts';
import { Route } from '../../platform/http/route';
import { ref } from '../../platform/http/schema';
import { type Preview, Previews, type Submitter } from './previews';
import * as schemas from './schemas';

const SUBMITTERS = ['submitter', 'operator'] as const;

@ApiTags('Transactions')
@Controller('v1')
export class PreviewsController {
  constructor(private readonly previews: Previews) {}

  @Post('previews')
  @HttpCode(200)
  @Route({
    summary: 'The answer that a transaction would get, and who would be told what and when',
    for: SUBMITTERS,
    returns: schemas.PREVIEW,
  })
  @ApiBody({ schema: ref('Transaction') })
  preview(@JsonBody() body: unknown, @TheCaller() caller: Caller): Promise<Preview> {
    return this.previews.of(body, caller);
  }

  @Post('previews/effective-dates')
  @HttpCode(200)
  @Route({
    summary: 'The effective dates that no rule refuses for a transaction',
    for: SUBMITTERS,
    returns: schemas.EFFECTIVE_DATES,
  })
  @ApiBody({ schema: ref('Transaction') })
  dates(@JsonBody() body: unknown, @TheCaller() caller: Caller): Promise<object> {
    return this.previews.datesFor(body, caller);
  }

  @Get('items/:nsn/submitters')
  @Route({
    summary: "As whom the caller may maintain an item's lines",
    for: SUBMITTERS,
    returns: schemas.SUBMITTERS,
  })
  @ApiParam(NSN_PART)
  async submitters(
    @PathPart('nsn', parseStockNumber) number: StockNumber,
    @TheCaller() caller: Caller,
  ): Promise<{ items: Submitter[] }> {
    return { items: await this.previews.submittersOf(number, caller) };
  }
}
