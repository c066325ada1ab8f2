import { Module } from '@nestjs/common';
import { GetStatisticHandler } from './get-statistic';

@Module({ providers: [GetStatisticHandler] })
export class StatisticsModule {}
