import { Controller, Get, Headers, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiHeader, ApiTags } from '@nestjs/swagger';
import { IsOptional } from 'class-validator';
import type { FastifyReply } from 'fastify';
import type { Output } from '../../../../domain/catalog/registry';
import { type Caller, ROLES } from '../../../../domain/kernel/access/caller';
import { parsePosition } from '../../../../domain/kernel/log';
import type { Page } from '../../../../projections/kernel/paging';
import {
  type RecordFormat,
  RECORD_FORMATS,
  outputLines,
} from '../../../contexts/catalog/cards/output-lines';
import { orFail } from '../../errors';
import { TheCaller } from '../../http/access';
import { QueryString } from '../../http/request-parts';
import { Route } from '../../http/route';
import { page, ref } from '../../http/schema';
import { About, IsOneOf } from '../../parameters/constraints';
import { FollowOutputs } from './follow-outputs';
import { ListOutputs, OutputParameters } from './list-outputs';
import { OpenRequests } from './open-requests';
import { filterFor } from './output-parameters';
import { EVENT_STREAM, sendEvents } from './server-sent-events';

class PageParameters extends OutputParameters {
  @About('With cards or wire, the page is text, and the header flis-next has its `next`.')
  @IsOptional()
  @IsOneOf(['json', ...RECORD_FORMATS])
  readonly format?: 'json' | RecordFormat;
}

@ApiTags('Outputs')
@Controller('v1/outputs')
export class OutputsController {
  constructor(
    private readonly queries: QueryBus,
    private readonly open: OpenRequests,
  ) {}

  @Get()
  @Route({
    summary: 'K-series outputs, in log order',
    for: ROLES,
    query: PageParameters,
    returns: page(ref('Output')),
  })
  async list(
    @QueryString(PageParameters) { format = 'json', ...parameters }: PageParameters,
    @TheCaller() caller: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Page<Output> | string> {
    const found = await this.queries.execute(new ListOutputs(parameters, caller));
    if (format === 'json') return found;
    const { to } = filterFor(caller, parameters);
    const lines = found.items.flatMap((output) => outputLines(output, format, to));
    void reply.type('text/plain; charset=utf-8').header('flis-next', found.next);
    return lines.map((line) => `${line}\n`).join('');
  }

  @Get('stream')
  @Route({
    summary: 'The same as server-sent events, old and then new',
    for: ROLES,
    query: OutputParameters,
    returns: ref('Output'),
    mediaType: EVENT_STREAM,
  })
  @ApiHeader({ name: 'last-event-id', required: false, description: 'Takes the place of `after`.' })
  async stream(
    @QueryString(OutputParameters) { after: asked, ...rest }: OutputParameters,
    @Headers('last-event-id') lastEventId: string | undefined,
    @TheCaller() caller: Caller,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const after = lastEventId ? orFail(parsePosition(lastEventId)) : asked;
    const signal = this.open.signalFor(reply);
    const query = new FollowOutputs({ ...rest, after }, caller, signal);
    await sendEvents(reply, await this.queries.execute(query), signal);
  }
}
