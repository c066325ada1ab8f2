import { Injectable } from '@nestjs/common';
import { IsOptional } from 'class-validator';
import type { Output } from '../../../domain/catalog/registry';
import type { Caller } from '../../../domain/kernel/access/caller';
import { BEGINNING, type Cursor, parseCursor } from '../../../domain/kernel/cursor';
import { compact } from '../../../domain/kernel/values/objects';
import { Contexts } from '../../platform/context/contexts';
import { outputWriterFor } from '../../platform/context/output-writer';
import { Feeds } from '../../platform/delivery/outputs/feed';
import { LimitParameter } from '../../platform/delivery/outputs/list-outputs';
import { FilterParameters } from '../../platform/delivery/outputs/output-parameters';
import { About, IsOneOf, IsReadBy } from '../../platform/parameters/constraints';
import { pageRequest } from '../../platform/parameters/page-parameters';
import type { Latest } from './workload-answers';

export class LatestParameters extends FilterParameters {
  @About('The `next` of the page before.')
  @IsOptional()
  @IsReadBy(parseCursor)
  readonly after?: Cursor;

  @LimitParameter()
  readonly limit?: number;

  @About('`cards` adds the page as cards.')
  @IsOptional()
  @IsOneOf(['cards'])
  readonly also?: string;
}

@Injectable()
export class LatestOutputs {
  constructor(
    private readonly feeds: Feeds,
    private readonly contexts: Contexts,
  ) {}

  async read(parameters: LatestParameters, caller: Caller): Promise<Latest> {
    const filter = await this.feeds.filterFor(caller, parameters);
    const { limit, after } = pageRequest(parameters);
    const { items, end } = await this.feeds.readFrom(
      filter,
      after ?? BEGINNING,
      (feed, cursor) => ({
        items: feed.latest(filter, after && cursor, limit) as Output[],
        end: feed.end,
      }),
    );
    const writer = parameters.also && (await outputWriterFor(this.contexts));
    const cards = writer
      ? items.flatMap((each) => writer.records(each, 'cards', filter.to))
      : undefined;
    return compact({ items, next: items.at(-1)?.cursor ?? after ?? BEGINNING, end, cards });
  }
}
