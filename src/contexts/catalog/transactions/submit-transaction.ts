import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { IsOptional } from 'class-validator';
import { asTransaction, barToCaller } from '../../../../domain/catalog/intake/gate';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { FlisError, orFail } from '../../../platform/errors';
import { About, IsSwitch } from '../../../platform/parameters/constraints';
import { asDryRun, type TransactionResult } from './result';
import { TransactionProcessor } from './transaction-processor';

export class SubmitParameters {
  @About('Decide, and store nothing.', 'false')
  @IsOptional()
  @IsSwitch()
  readonly dryRun?: boolean;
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
