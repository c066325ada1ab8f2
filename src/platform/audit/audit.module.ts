import { Module } from '@nestjs/common';
import { CompareDatesHandler } from '../../contexts/catalog/audit/trace/compare-dates';
import { ExplainValueHandler } from '../../contexts/catalog/audit/trace/explain-value';
import { GetHistoryHandler } from '../../contexts/catalog/audit/trace/get-history';
import { TraceDcnHandler } from '../../contexts/catalog/audit/trace/trace-dcn';
import { RebuildReadModelsHandler } from '../read-models/rebuild-read-models';
import { OpenLogHandler } from './log/audited-log';
import { ExportLogHandler } from './log/export-log';
import { RestoreMark } from './log/restore-mark';

@Module({
  providers: [
    CompareDatesHandler,
    ExplainValueHandler,
    ExportLogHandler,
    GetHistoryHandler,
    OpenLogHandler,
    RebuildReadModelsHandler,
    RestoreMark,
    TraceDcnHandler,
  ],
})
export class AuditModule {}
