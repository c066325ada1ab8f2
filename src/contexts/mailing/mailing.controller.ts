import { Readable } from 'node:stream';
import { Controller, Get, Module, Post, Req, Res } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Caller, ROLES } from '../../../domain/kernel/access/caller';
import { choice, text } from '../../../domain/kernel/element';
import { group, variants } from '../../../domain/kernel/shape';
import { ANY_CODE, ENTITY } from '../../../domain/mailing/elements/elements';
import { REPORT_NAMES, type ReportName } from '../../../domain/mailing/model/request';
import { ACTIONS } from '../../../domain/mailing/registry';
import { allOf, page, type Page } from '../../../projections/kernel/paging';
import { withSpooled } from '../../formats/files/input-file';
import { TheCaller } from '../../platform/http/access';
import { AnyJson, bodyOf, PathPart, QueryString } from '../../platform/http/request-parts';
import { Route, Topic } from '../../platform/http/route';
import { JSON_LINES, streamLines } from '../../platform/http/stream-lines';
import { entryOf } from './files/input-file';
import { openLoadFile } from './files/load-file';
import { LoadParameters, LoadRows } from './inputs/load-rows';
import { INPUT_RESULT, type InputResult, ROW_RESULT } from './inputs/results';
import { DryRunParameters, SubmitInputs } from './inputs/submit-inputs';
import { FindAddresses, FindParameters, GetAddress } from './inquiries/addresses';
import {
  ADDRESS_VIEW,
  type AddressView,
  LISTED_ADDRESS,
  type ListedAddress,
  PRODUCT_VIEW,
  type ProductView,
  REGISTER_VIEW,
  type RegisterView,
  REQUEST_VIEW,
  type RequestView,
} from './inquiries/answers';
import { GetRegister, ListProducts, ProductParameters } from './inquiries/register';
import { ListRequests, RequestParameters } from './inquiries/requests';
import { LABEL_SHEETS, REPORT } from './printing/answers';
import {
  type Document,
  extractDocument,
  labelDocument,
  reportDocument,
} from './printing/documents';
import { GetPrintJob } from './printing/get-print-job';
import { ExtractParameters, LabelParameters, ReportParameters } from './printing/parameters';

const PUBLISHERS = ['submitter', 'operator'] as const;

const ANY_INPUT = variants(
  ...ACTIONS.map(({ title, envelope, fields }) =>
    group({ ...envelope, ...fields }, { description: `${title}.` }),
  ),
);

const asHeader = (notes: string): string => notes.replace(/[^ -~]/g, '?').slice(0, 2_000);

function send(reply: FastifyReply, { mediaType, chunks, warning }: Document): Readable {
  void reply.type(mediaType).header('x-content-type-options', 'nosniff');
  if (warning) void reply.header('flis-warning', asHeader(warning));
  return Readable.from(chunks);
}

@Topic('Mailing lists')
@Controller('v1/mailing')
export class MailingController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Post('inputs')
  @Route({
    summary: 'Change a list, a product, a label format or an entity, or make a request',
    for: PUBLISHERS,
    takes: { shape: ANY_INPUT },
    returns: INPUT_RESULT,
    alsoWith: { 422: 'Returned.' },
  })
  async submit(
    @AnyJson() body: unknown,
    @QueryString() { dryRun }: DryRunParameters,
    @TheCaller() caller: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<InputResult> {
    for await (const result of await this.commands.execute(
      new SubmitInputs([entryOf(body)], caller, dryRun),
    )) {
      reply.status(result.status === 'approved' ? 200 : 422);
      return result;
    }
    throw new Error('An input has no result.');
  }

  @Post('loads')
  @Route({
    summary: 'Load a file of addresses and distribution, for a result on each row',
    for: PUBLISHERS,
    takes: {
      shape: text(
        'any file that `flis mailing load` takes',
        'entity,code,priority,line1,line2,zip',
      ),
      mediaTypes: ['text/plain', 'text/csv', 'application/octet-stream'],
    },
    returns: ROW_RESULT,
    mediaType: JSON_LINES,
  })
  async load(
    @Req() request: FastifyRequest,
    @QueryString() { dryRun, entity }: LoadParameters,
    @TheCaller() caller: Caller,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    await withSpooled(bodyOf(request), 'the file', async (file) => {
      const notes: string[] = [];
      const entries = await openLoadFile(file, entity, (note) => notes.push(note));
      if (notes.length > 0) void reply.header('flis-passed-over', asHeader(notes.join(' ')));
      await streamLines(reply, await this.commands.execute(new LoadRows(entries, caller, dryRun)));
    });
  }

  @Get('addresses')
  @Route({
    summary: 'Addresses by text, product or other criteria',
    for: ROLES,
    returns: page(LISTED_ADDRESS),
  })
  find(
    @QueryString() parameters: FindParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<ListedAddress>> {
    return this.queries.execute(new FindAddresses(parameters, caller));
  }

  @Get('addresses/:entity/:code')
  @Route({
    summary: 'One address or master address, with its label',
    for: ROLES,
    returns: ADDRESS_VIEW,
  })
  address(
    @PathPart('entity', ENTITY) entity: string,
    @PathPart('code', ANY_CODE) code: string,
    @TheCaller() caller: Caller,
  ): Promise<AddressView> {
    return this.queries.execute(new GetAddress(entity, code, caller));
  }

  @Get('products')
  @Route({
    summary: 'The products, with their addresses and copies counted',
    for: ROLES,
    returns: allOf(PRODUCT_VIEW),
  })
  async products(
    @QueryString() parameters: ProductParameters,
    @TheCaller() caller: Caller,
  ): Promise<{ items: ProductView[] }> {
    return { items: await this.queries.execute(new ListProducts(parameters, caller)) };
  }

  @Get('register')
  @Route({ summary: 'The service entities and label formats', for: ROLES, returns: REGISTER_VIEW })
  register(@TheCaller() caller: Caller): Promise<RegisterView> {
    return this.queries.execute(new GetRegister(caller));
  }

  @Get('requests')
  @Route({ summary: 'The status of requests', for: ROLES, returns: page(REQUEST_VIEW) })
  requests(
    @QueryString() parameters: RequestParameters,
    @TheCaller() caller: Caller,
  ): Promise<Page<RequestView>> {
    return this.queries.execute(new ListRequests(parameters, caller));
  }

  @Get('labels')
  @Route({
    summary: 'Labels, as JSON, text or a page to print',
    for: ROLES,
    returns: LABEL_SHEETS,
    orText: 'text/html',
    lane: 'batch',
  })
  async labels(
    @QueryString() parameters: LabelParameters,
    @TheCaller() caller: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Readable> {
    const job = await this.queries.execute(new GetPrintJob('labels', parameters, caller));
    return send(reply, labelDocument(job, parameters.format ?? 'json', parameters.fromSet));
  }

  @Get('reports/:report')
  @Route({
    summary: 'A report, as JSON, text or a table',
    for: ROLES,
    returns: REPORT,
    orText: 'text/csv',
    lane: 'batch',
  })
  async report(
    @PathPart('report', choice('report', REPORT_NAMES)) name: ReportName,
    @QueryString() parameters: ReportParameters,
    @TheCaller() caller: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Readable> {
    const job = await this.queries.execute(new GetPrintJob(name, parameters, caller));
    return send(reply, reportDocument(job, parameters.format ?? 'json'));
  }

  @Get('extract')
  @Route({
    summary: 'Addresses as records or a table',
    for: ROLES,
    returns: text('records', 'ADLD0000011MADE-UP DEPOT'),
    mediaType: 'text/plain',
    orText: 'text/csv',
    lane: 'batch',
  })
  async extract(
    @QueryString() parameters: ExtractParameters,
    @TheCaller() caller: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Readable> {
    const job = await this.queries.execute(new GetPrintJob('extract', parameters, caller));
    return send(reply, extractDocument(job, parameters.format ?? 'download'));
  }
}

@Module({ controllers: [MailingController] })
export class MailingHttpModule {}
