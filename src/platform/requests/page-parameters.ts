import { parsePosition, type Position } from '../../../domain/kernel/log';
import { bad, ok, type Parser, quote, wholeNumber } from '../../../domain/kernel/values/parsed';
import { parseStockNumber } from '../../../domain/kernel/values/stock-number';
import type { PageRequest } from '../../../projections/kernel/paging';
import { Parameter } from './parameters';

export const MOST_PER_PAGE = 1_000;
const DEFAULT_PER_PAGE = 100;

export const notACursor = (text: string): string =>
  `${quote(text)} is not a cursor that this service gave out.`;

const parseCursor: Parser<string> = (text) =>
  /^[\w.$-]{1,100}$/.test(text) ? ok(text) : bad(notACursor(text));

const AFTER = { description: 'The `next` of the page before.', example: '' };

export const NsnParameter = (): PropertyDecorator =>
  Parameter(parseStockNumber, {
    description: 'Only this item, by NSN or NIIN.',
    example: '5305-01-900-0001',
  });

class Limited {
  @Parameter(wholeNumber(1, MOST_PER_PAGE), {
    description: `The most items in a page: ${DEFAULT_PER_PAGE} unless given, and ${MOST_PER_PAGE} at most.`,
    example: '100',
  })
  readonly limit?: number;
}

export class PageParameters extends Limited {
  @Parameter(parseCursor, AFTER)
  readonly after?: string;
}

/** For pages in log order, whose cursors are positions. */
export class LogPageParameters extends Limited {
  @Parameter(parsePosition, AFTER)
  readonly after?: Position;
}

export const pageRequest = <Cursor extends string>(parameters: {
  readonly after?: Cursor;
  readonly limit?: number;
}): PageRequest & { readonly after?: Cursor } => ({
  after: parameters.after,
  limit: parameters.limit ?? DEFAULT_PER_PAGE,
});
