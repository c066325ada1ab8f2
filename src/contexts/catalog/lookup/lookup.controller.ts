import { Controller, Post, Req, Res } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Caller, ROLES } from '../../../../domain/kernel/access/caller';
import { text } from '../../../../domain/kernel/element';
import { withSpooled } from '../../../formats/files/input-file';
import { tableDownload, TableFormatParameter } from '../../../formats/tables/download';
import type { TableFormat } from '../../../formats/tables/table';
import { TheCaller } from '../../../platform/http/access';
import { asHeader, bodyOf, QueryString } from '../../../platform/http/request-parts';
import { type RawBody, Route, Topic } from '../../../platform/http/route';
import { JSON_LINES, streamBody, streamLines } from '../../../platform/http/stream-lines';
import { type LookedUp, LookUpFile, LookupParameters, lookupRowOf } from './look-up-file';
import { LOOKUP_ROW, type LookupRow } from './lookup-answer';
import { lookupTable } from './lookup-table';

export const LIST_FILE: RawBody = {
  shape: text('any file that `flis lookup` takes', 'Qty,Stock No.\n2,5305-01-900-0001\n'),
  mediaTypes: ['text/csv', 'text/plain', 'application/octet-stream'],
};

class LookupRouteParameters extends LookupParameters {
  @TableFormatParameter()
  readonly format?: 'json' | TableFormat;
}

async function* rowsOf({ batches }: LookedUp): AsyncIterable<LookupRow> {
  for await (const answers of batches) yield* answers.map(lookupRowOf);
}

@Topic('Lists')
@Controller('v1')
export class LookupController {
  constructor(private readonly queries: QueryBus) {}

  @Post('lookups')
  @Route({
    summary: 'Answer each row of your own file, on a line each. It stores nothing',
    for: ROLES,
    takes: LIST_FILE,
    returns: LOOKUP_ROW,
    mediaType: JSON_LINES,
    orText: 'text/csv',
  })
  async lookUp(
    @Req() request: FastifyRequest,
    @QueryString() { format = 'json', ...parameters }: LookupRouteParameters,
    @TheCaller() caller: Caller,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    await withSpooled(bodyOf(request), 'the list', async (file) => {
      const lookedUp = await this.queries.execute(new LookUpFile(file, parameters, caller));
      void reply.header('flis-read-as', asHeader(lookedUp.list.notes.join(' ')));
      if (format === 'json') await streamLines(reply, rowsOf(lookedUp));
      else
        await streamBody(
          reply,
          tableDownload(reply, lookupTable(lookedUp, parameters.columns), format),
        );
    });
  }
}
