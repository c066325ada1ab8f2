import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { asTransaction, barToCaller } from '../../../../domain/catalog/intake/gate';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { oneOf } from '../../../../domain/kernel/values/parsed';
import { FlisError, orFail } from '../../../platform/errors';
import { Parameter } from '../../../platform/requests/parameters';
import { asDryRun, type TransactionResult } from './result';
import { TransactionProcessor } from './transaction-processor';

export class SubmitParameters {
  @Parameter(oneOf(['true', 'false']), {
    description: 'Decide, and store nothing.',
    example: 'false',
    neverEmpty: true,
  })
  readonly dryRun?: string;
}

export class SubmitTransaction extends Command<TransactionResult> {
  constructor(
    readonly input: unknown,
    readonly caller: Caller,
    readonly dryRun = false,
  ) {
    super();
  }
}

@CommandHandler(SubmitTransaction)
export class SubmitTransactionHandler implements ICommandHandler<SubmitTransaction> {
  constructor(private readonly processor: TransactionProcessor) {}

  async execute({ input, caller, dryRun }: SubmitTransaction): Promise<TransactionResult> {
    const transaction = orFail(asTransaction(input));
    const bar = barToCaller(transaction, caller);
    if (bar) throw new FlisError('forbidden', bar.message);
    if (dryRun) return asDryRun(await this.processor.forDryRun().submit(transaction, caller));
    return this.processor.submit(transaction, caller);
  }
}
