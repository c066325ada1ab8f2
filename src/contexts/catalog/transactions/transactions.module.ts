import { Module } from '@nestjs/common';
import { SubmitBatchHandler } from './submit-batch';
import { SubmitTransactionHandler } from './submit-transaction';
import { TransactionProcessor } from './transaction-processor';

@Module({
  providers: [TransactionProcessor, SubmitBatchHandler, SubmitTransactionHandler],
  exports: [TransactionProcessor],
})
export class TransactionsModule {}
