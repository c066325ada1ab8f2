import { applyDecorators } from '@nestjs/common';
import { IsOptional } from 'class-validator';
import { type Cursor, notACursor, parseCursor } from '../../../domain/kernel/cursor';
import { bad, ok, type Parser } from '../../../domain/kernel/values/parsed';
import { parseStockNumber } from '../../../domain/kernel/values/stock-number';
import type { PageRequest } from '../../../projections/kernel/paging';
import { About, IsReadBy, IsWholeNumber } from './constraints';

export const MOST_PER_PAGE = 1_000;
const DEFAULT_PER_PAGE = 100;

const parseKey: Parser<string> = (text) =>
  /^[\w.$-]{1,100}$/.test(text) ? ok(text) : bad(notACursor(text));

export const NsnParameter = (): PropertyDecorator =>
  applyDecorators(
    About('Only this item, by NSN or NIIN.', '5305-01-900-0001'),
    IsOptional(),
    IsReadBy(parseStockNumber),
  );

class Limited {
  @About(
    `The most items in a page: ${DEFAULT_PER_PAGE} unless given, and ${MOST_PER_PAGE} at most.`,
    '100',
  )
  @IsOptional()
  @IsWholeNumber(1, MOST_PER_PAGE)
  readonly limit?: number;
}

export class PageParameters extends Limited {
  @About('The `next` of the page before.')
  @IsOptional()
  @IsReadBy(parseKey)
  readonly after?: string;
}

/** For pages in log order, whose cursors name events. */
export class LogPageParameters extends Limited {
  @About('The `next` of the page before.')
  @IsOptional()
  @IsReadBy(parseCursor)
  readonly after?: Cursor;
}

export const pageRequest = <After extends string>(parameters: {
  readonly after?: After;
  readonly limit?: number;
}): PageRequest & { readonly after?: After } => ({
  after: parameters.after,
  limit: parameters.limit ?? DEFAULT_PER_PAGE,
});
