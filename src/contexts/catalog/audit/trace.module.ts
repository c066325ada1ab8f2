import { Module } from '@nestjs/common';
import { CompareDatesHandler } from './trace/compare-dates';
import { ExplainValueHandler } from './trace/explain-value';
import { GetHistoryHandler } from './trace/get-history';
import { TraceDcnHandler } from './trace/trace-dcn';

@Module({
  providers: [CompareDatesHandler, ExplainValueHandler, GetHistoryHandler, TraceDcnHandler],
})
export class TraceModule {}
