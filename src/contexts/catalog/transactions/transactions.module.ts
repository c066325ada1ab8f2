import { Module } from '@nestjs/common';
import { CatalogCycle } from './catalog-cycle';
import { SubmitBatchHandler } from './submit-batch';
import { SubmitTransactionHandler } from './submit-transaction';
import { TransactionProcessor } from './transaction-processor';

@Module({
  providers: [CatalogCycle, TransactionProcessor, SubmitBatchHandler, SubmitTransactionHandler],
  exports: [TransactionProcessor],
})
export class TransactionsModule {}
