import { Controller, Post, Req, Res } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ANY_TRANSACTION } from '../../../../domain/catalog/any-transaction';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { text } from '../../../../domain/kernel/element';
import { withSpooled } from '../../../formats/files/input-file';
import { TheCaller } from '../../../platform/http/access';
import { AnyJson, asHeader, bodyOf, QueryString } from '../../../platform/http/request-parts';
import { Route, Topic } from '../../../platform/http/route';
import { JSON_LINES, streamLines } from '../../../platform/http/stream-lines';
import { openTransactionFile } from '../transaction-files/transaction-file';
import { RESULT, type TransactionResult } from './result';
import { SubmitBatch } from './submit-batch';
import { SubmitParameters, SubmitTransaction } from './submit-transaction';
import { ANSWER_EXAMPLES, TRANSACTION_EXAMPLES } from './transaction-examples';

const SUBMITTERS = ['submitter', 'operator'] as const;

@Topic('Transactions')
@Controller('v1')
export class TransactionsController {
  constructor(private readonly commands: CommandBus) {}

  @Post('transactions')
  @Route({
    summary: 'Submit one transaction',
    for: SUBMITTERS,
    takes: { shape: ANY_TRANSACTION, examples: TRANSACTION_EXAMPLES },
    returns: RESULT,
    alsoWith: { 422: 'Returned or unprocessable.' },
    answerExamples: ANSWER_EXAMPLES,
  })
  async submit(
    @AnyJson() body: unknown,
    @QueryString() { dryRun }: SubmitParameters,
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
    takes: {
      shape: text(
        'any file that `flis submit` takes',
        JSON.stringify(TRANSACTION_EXAMPLES.price.value),
      ),
      mediaTypes: ['text/plain', 'text/csv', 'application/octet-stream'],
    },
    returns: RESULT,
    mediaType: JSON_LINES,
  })
  async submitBatch(
    @Req() request: FastifyRequest,
    @QueryString() { dryRun }: SubmitParameters,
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
