import { Controller, Post, Req, Res } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiBody, ApiConsumes, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { withSpooled } from '../../../formats/files/input-file';
import { TRANSACTION_EXAMPLES } from '../../../hosts/http/openapi/transaction-schemas';
import { TheCaller } from '../../../platform/http/access';
import { bodyOf, JsonBody, QueryString } from '../../../platform/http/request-parts';
import { Route } from '../../../platform/http/route';
import { ref, text } from '../../../platform/http/schema';
import { JSON_LINES, streamLines } from '../../../platform/http/stream-lines';
import { openTransactionFile } from '../transaction-files/transaction-file';
import type { TransactionResult } from './result';
import { SubmitBatch } from './submit-batch';
import { SubmitParameters, SubmitTransaction } from './submit-transaction';

const SUBMITTERS = ['submitter', 'operator'] as const;

const asHeader = (text: string): string => text.replace(/[^ -~]/g, '?').slice(0, 2_000);

@ApiTags('Transactions')
@Controller('v1')
export class TransactionsController {
  constructor(private readonly commands: CommandBus) {}

  @Post('transactions')
  @Route({
    summary: 'Submit one transaction',
    for: SUBMITTERS,
    query: SubmitParameters,
    returns: ref('Result'),
  })
  @ApiBody({ schema: ref('Transaction'), examples: TRANSACTION_EXAMPLES })
  @ApiResponse({ status: 422, description: 'Returned or unprocessable.', schema: ref('Result') })
  async submit(
    @JsonBody() body: unknown,
    @QueryString(SubmitParameters) { dryRun }: SubmitParameters,
    @TheCaller() caller: Caller,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<TransactionResult> {
    const result = await this.commands.execute(new SubmitTransaction(body, caller, dryRun));
    reply.status(result.status === 'approved' ? 200 : 422);
    return result;
  }

  @Post('batches')
  @Route({
    summary: 'Submit a file of transactions, for a result on each line',
    for: SUBMITTERS,
    query: SubmitParameters,
    returns: ref('Result'),
    mediaType: JSON_LINES,
  })
  @ApiConsumes('text/plain', 'text/csv', 'application/octet-stream')
  @ApiBody({
    schema: text(
      JSON.stringify(TRANSACTION_EXAMPLES.price.value),
      'Any file that `flis submit` takes.',
    ),
  })
  async submitBatch(
    @Req() request: FastifyRequest,
    @QueryString(SubmitParameters) { dryRun }: SubmitParameters,
    @TheCaller() caller: Caller,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    await withSpooled(bodyOf(request), 'the batch', async (file) => {
      const notes: string[] = [];
      const entries = await openTransactionFile(file, (note) => notes.push(note));
      if (notes.length > 0) void reply.header('flis-passed-over', asHeader(notes.join(' ')));
      const batch = new SubmitBatch(entries, caller, dryRun);
      await streamLines(reply, await this.commands.execute(batch));
    });
  }
}
