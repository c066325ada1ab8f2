import { Controller, Post, Req, Res } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiBody, ApiConsumes, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { withSpooled } from '../../../formats/files/input-file';
import { TheCaller } from '../../../platform/http/access';
import { bodyOf, QueryString } from '../../../platform/http/request-parts';
import { Route } from '../../../platform/http/route';
import { ref, text } from '../../../platform/http/schema';
import { JSON_LINES, streamLines } from '../../../platform/http/stream-lines';
import { SubmitParameters } from '../transactions/submit-transaction';
import { SubmitSurcharge } from './submit-surcharge';
import { readSurchargeFile } from './surcharge-file';

@ApiTags('Transactions')
@Controller('v1')
export class SurchargeController {
  constructor(private readonly commands: CommandBus) {}

  @Post('surcharges')
  @Route({
    summary: 'Submit the annual price change, for a result on each record',
    for: ['submitter', 'operator'],
    query: SubmitParameters,
    returns: ref('SurchargeResult'),
    mediaType: JSON_LINES,
  })
  @ApiConsumes('text/plain')
  @ApiBody({ schema: text('KZDS  5305019000001000001375', 'Records of 37 positions.') })
  async submit(
    @Req() request: FastifyRequest,
    @QueryString(SubmitParameters) { dryRun }: SubmitParameters,
    @TheCaller() caller: Caller,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const records = await withSpooled(bodyOf(request), 'the request body', readSurchargeFile);
    try {
      const command = new SubmitSurcharge(records, caller, dryRun);
      await streamLines(reply, await this.commands.execute(command));
    } finally {
      records.close();
    }
  }
}
