import { Module } from '@nestjs/common';
import { CatchUpReadModelsHandler } from '../read-models/catch-up-read-models';
import { RebuildReadModelsHandler } from '../read-models/rebuild-read-models';
import { OpenLogHandler } from './log/audited-log';
import { ExportLogHandler } from './log/export-log';
import { RestoreMark } from './log/restore-mark';

@Module({
  providers: [
    CatchUpReadModelsHandler,
    ExportLogHandler,
    OpenLogHandler,
    RebuildReadModelsHandler,
    RestoreMark,
  ],
})
export class AuditModule {}
