import { Module } from '@nestjs/common';
import { TransactionsModule } from '../transactions/transactions.module';
import { ImportFilesHandler } from './import-files';

@Module({ imports: [TransactionsModule], providers: [ImportFilesHandler] })
export class ImportModule {}
