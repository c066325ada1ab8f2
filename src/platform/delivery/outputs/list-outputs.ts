import { applyDecorators } from '@nestjs/common';
import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { BEGINNING, type Cursor, parseCursor } from '../../../../domain/kernel/cursor';
import type { PublishedOutput } from '../../../../domain/kernel/output';
import type { Page } from '../../../../projections/kernel/paging';
import { About, IsReadBy, IsWholeNumber } from '../../parameters/constraints';
import { MOST_PER_PAGE, pageRequest } from '../../parameters/page-parameters';
import { Feeds } from './feed';
import { FilterParameters } from './output-parameters';

export const LimitParameter = (): PropertyDecorator =>
  applyDecorators(
    About(`The most outputs to give, up to ${MOST_PER_PAGE}. A page has 100 unless this is given.`),
    IsOptional(),
    IsWholeNumber(1, MOST_PER_PAGE),
  );

export class OutputParameters extends FilterParameters {
  @About('The last cursor that you handled.')
  @IsOptional()
  @IsReadBy(parseCursor)
  readonly after?: Cursor;

  @LimitParameter()
  readonly limit?: number;
}

export class ListOutputs extends Query<Page<PublishedOutput>> {
  constructor(
    readonly parameters: OutputParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(ListOutputs)
export class ListOutputsHandler implements IQueryHandler<ListOutputs> {
  constructor(private readonly feeds: Feeds) {}

  async execute({ parameters, caller }: ListOutputs): Promise<Page<PublishedOutput>> {
    const filter = await this.feeds.filterFor(caller, parameters);
    const { after = BEGINNING, limit } = pageRequest(parameters);
    return this.feeds.readFrom(filter, after, (feed, cursor) => feed.page(filter, cursor, limit));
  }
}
