import { Controller, Post, Req, Res } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { text } from '../../../../domain/kernel/element';
import { withSpooled } from '../../../formats/files/input-file';
import { TheCaller } from '../../../platform/http/access';
import { bodyOf, QueryString } from '../../../platform/http/request-parts';
import { Route, Topic } from '../../../platform/http/route';
import { JSON_LINES, streamLines } from '../../../platform/http/stream-lines';
import { SubmitParameters } from '../transactions/submit-transaction';
import { SubmitSurcharge } from './submit-surcharge';
import { readSurchargeFile } from './surcharge-file';
import { SURCHARGE_RESULT } from './surcharge-result';

@Topic('Transactions')
@Controller('v1')
export class SurchargeController {
  constructor(private readonly commands: CommandBus) {}

  @Post('surcharges')
  @Route({
    summary: 'Submit the annual price change, for a result on each record',
    for: ['submitter', 'operator'],
    takes: {
      shape: text('records of 37 positions', 'KZDS  5305019000001000001375'),
      mediaTypes: ['text/plain'],
    },
    returns: SURCHARGE_RESULT,
    mediaType: JSON_LINES,
  })
  async submit(
    @Req() request: FastifyRequest,
    @QueryString() { dryRun }: SubmitParameters,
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
