import { Module } from '@nestjs/common';
import { RebuildReadModelsHandler } from '../read-models/rebuild-read-models';
import { OpenLogHandler } from './log/audited-log';
import { ExportLogHandler } from './log/export-log';
import { RestoreMark } from './log/restore-mark';

@Module({
  providers: [ExportLogHandler, OpenLogHandler, RebuildReadModelsHandler, RestoreMark],
})
export class AuditModule {}
