import { Controller, Get, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import type { FastifyReply } from 'fastify';
import { type Caller, ROLES } from '../../../../domain/kernel/access/caller';
import { CURSOR, type Cursor } from '../../../../domain/kernel/cursor';
import { standIn } from '../../../../domain/kernel/element';
import {
  ANY_OUTPUT,
  type PublishedOutput,
  RECORD_FORMATS,
  type RecordFormat,
} from '../../../../domain/kernel/output';
import { described } from '../../../../domain/kernel/shape';
import { page, type Page } from '../../../../projections/kernel/paging';
import { Contexts } from '../../context/contexts';
import { outputWriterFor } from '../../context/output-writer';
import { TheCaller } from '../../http/access';
import { HeaderPart, QueryString } from '../../http/request-parts';
import { Route, Topic } from '../../http/route';
import { About, IsOneOf } from '../../parameters/constraints';
import { FollowOutputs } from './follow-outputs';
import { ListOutputs, OutputParameters } from './list-outputs';
import { OpenRequests } from './open-requests';
import { filterFor } from './output-parameters';
import { EVENT_STREAM, sendEvents } from './server-sent-events';

const OUTPUT = standIn<PublishedOutput>(ANY_OUTPUT);

class OutputPageParameters extends OutputParameters {
  @About('With cards or wire, the page is text, and the header flis-next has its `next`.')
  @IsOptional()
  @IsOneOf(['json', ...RECORD_FORMATS])
  readonly format?: 'json' | RecordFormat;
}

@Topic('Outputs')
@Controller('v1/outputs')
export class OutputsController {
  constructor(
    private readonly queries: QueryBus,
    private readonly open: OpenRequests,
    private readonly contexts: Contexts,
  ) {}

  @Get()
  @Route({
    summary: 'K-series outputs, in log order',
    for: ROLES,
    returns: page(OUTPUT),
    orText: 'text/plain',
  })
  async list(
    @QueryString() { format = 'json', ...parameters }: OutputPageParameters,
    @TheCaller() caller: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Page<PublishedOutput> | string> {
    const found = await this.queries.execute(new ListOutputs(parameters, caller));
    if (format === 'json') return found;
    const { to } = filterFor(caller, parameters);
    const writer = await outputWriterFor(this.contexts);
    const lines = found.items.flatMap((output) => writer.records(output, format, to));
    void reply.type('text/plain; charset=utf-8').header('flis-next', found.next);
    return lines.map((line) => `${line}\n`).join('');
  }

  @Get('stream')
  @Route({
    summary: 'The same as server-sent events, old and then new',
    for: ROLES,
    returns: OUTPUT,
    mediaType: EVENT_STREAM,
  })
  async stream(
    @QueryString() { after: asked, ...rest }: OutputParameters,
    @HeaderPart('last-event-id', described(CURSOR, 'It takes the place of `after`.'))
    lastEventId: Cursor | undefined,
    @TheCaller() caller: Caller,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const after = lastEventId ?? asked;
    const signal = this.open.signalFor(reply);
    const query = new FollowOutputs({ ...rest, after }, caller, signal);
    await sendEvents(reply, await this.queries.execute(query), signal);
  }
}
