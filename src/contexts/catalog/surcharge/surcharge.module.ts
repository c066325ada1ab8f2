import { Module } from '@nestjs/common';
import { TransactionsModule } from '../transactions/transactions.module';
import { SubmitSurchargeHandler } from './submit-surcharge';

@Module({ imports: [TransactionsModule], providers: [SubmitSurchargeHandler] })
export class SurchargeModule {}
