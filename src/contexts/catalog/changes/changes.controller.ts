import type { Readable } from 'node:stream';
import { Controller, Get, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import type { FastifyReply } from 'fastify';
import { type Caller, ROLES } from '../../../../domain/kernel/access/caller';
import { BEGINNING } from '../../../../domain/kernel/cursor';
import { described } from '../../../../domain/kernel/shape';
import { parseStockNumber, type StockNumber } from '../../../../domain/kernel/values/stock-number';
import { page, type Page } from '../../../../projections/kernel/paging';
import { tableDownload, TableFormatParameter } from '../../../formats/tables/download';
import type { TableFormat } from '../../../formats/tables/table';
import { OpenRequests } from '../../../platform/delivery/outputs/open-requests';
import { EVENT_STREAM, sendEvents } from '../../../platform/delivery/outputs/server-sent-events';
import { TheCaller } from '../../../platform/http/access';
import { asHeader, HeaderPart, QueryString } from '../../../platform/http/request-parts';
import { Route, Topic } from '../../../platform/http/route';
import { About, IsReadBy, IsSwitch } from '../../../platform/parameters/constraints';
import { pageRequest } from '../../../platform/parameters/page-parameters';
import { GatherItems } from '../lookup/gather-items';
import { CHANGE_CURSOR, ITEM_CHANGE, type ItemChange } from './change-answer';
import { changeTable } from './change-table';
import { WarnOfLateExtract } from './late-extract';
import { ChangeParameters, ListChanges } from './list-changes';

class ChangeStreamParameters extends ChangeParameters {
  @About('Only these items, by NSN or NIIN, with commas between them.')
  @IsOptional()
  @IsReadBy(parseStockNumber, { each: true })
  readonly nsn?: StockNumber[];
}

class ChangePageParameters extends ChangeStreamParameters {
  @About(
    'Also the changes that were pending and will not happen. Give it if you poll with `after`.',
  )
  @IsOptional()
  @IsSwitch()
  readonly withdrawn?: boolean;

  @TableFormatParameter()
  readonly format?: 'json' | TableFormat;
}

const filterOf = ({ nsn, ...rest }: ChangeStreamParameters): ListChanges['parameters'] => ({
  ...rest,
  niins: nsn?.map(({ niin }) => niin),
});

@Topic('Lists')
@Controller('v1/changes')
export class ChangesController {
  constructor(
    private readonly queries: QueryBus,
    private readonly open: OpenRequests,
  ) {}

  @Get()
  @Route({
    summary: 'What changed or is about to, element by element',
    for: ROLES,
    returns: page(ITEM_CHANGE),
    orText: 'text/csv',
  })
  async list(
    @QueryString() { format = 'json', ...parameters }: ChangePageParameters,
    @TheCaller() caller: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Page<ItemChange> | Readable> {
    const filter = { ...filterOf(parameters), ...(format === 'json' && pageRequest(parameters)) };
    const batches = await this.queries.execute(new ListChanges(filter, caller));
    await this.warn(parameters, caller, reply);
    if (format !== 'json') return tableDownload(reply, changeTable(batches), format);
    const items: ItemChange[] = [];
    for await (const changes of batches) items.push(...changes);
    return { items, next: items.at(-1)?.cursor ?? parameters.after ?? BEGINNING };
  }

  @Get('stream')
  @Route({
    summary: 'The same as server-sent events, old and then new, with withdrawals',
    for: ROLES,
    returns: ITEM_CHANGE,
    mediaType: EVENT_STREAM,
  })
  async stream(
    @QueryString() parameters: ChangeStreamParameters,
    @HeaderPart('last-event-id', described(CHANGE_CURSOR, 'It takes the place of `after`.'))
    lastEventId: string | undefined,
    @TheCaller() caller: Caller,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const signal = this.open.signalFor(reply);
    const filter = { ...filterOf(parameters), after: lastEventId ?? parameters.after };
    await sendEvents(
      reply,
      await this.queries.execute(new ListChanges(filter, caller, signal)),
      signal,
    );
  }

  /** Says in a header what could make an answer look complete when it is not. */
  private async warn(
    { since, nsn = [] }: ChangeStreamParameters,
    caller: Caller,
    reply: FastifyReply,
  ): Promise<void> {
    const { misses } = await this.queries.execute(new GatherItems(nsn, {}, caller));
    const warnings = [
      await this.queries.execute(new WarnOfLateExtract(since)),
      misses.length > 0 && `Not found: ${misses.map(({ asked }) => asked).join(', ')}.`,
    ].filter(Boolean);
    if (warnings.length > 0) void reply.header('flis-warning', asHeader(warnings.join(' ')));
  }
}
