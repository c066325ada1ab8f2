import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { Clock } from '../../../platform/clock/clock';
import { ReadModels } from '../../../platform/read-models/read-models';
import { Streams } from '../../../platform/store/streams';
import { CATALOG } from '../name';
import { TransactionProcessor } from '../transactions/transaction-processor';
import type { Extract } from './extract';
import type { ImportOptions } from './import-job';
import { ImportRun } from './import-run';
import type { ImportSummary, Skipped } from './report';

export class ImportFiles extends Command<ImportSummary> {
  constructor(
    readonly extracts: readonly Extract[],
    readonly caller: Caller,
    readonly onSkipped: (skipped: Skipped) => void,
    readonly options: ImportOptions = {},
  ) {
    super();
  }
}

/** Records only what differs, an item at a time. An interrupted import can be run again. */
@CommandHandler(ImportFiles)
export class ImportFilesHandler implements ICommandHandler<ImportFiles> {
  constructor(
    private readonly streams: Streams,
    private readonly clock: Clock,
    private readonly readModels: ReadModels,
    private readonly processor: TransactionProcessor,
  ) {}

  async execute(command: ImportFiles): Promise<ImportSummary> {
    const { dryRun = false } = command.options;
    return this.streams.withScratchIf(dryRun, async (streams) => {
      const { items } = dryRun ? this.processor.over(streams) : this.processor;
      // The read models catch up after each batch, so that no long wait follows when progress shows
      // 100%.
      const afterBatch = async (): Promise<unknown> => dryRun || this.readModels.of(CATALOG);
      return new ImportRun(command, streams, this.clock, items).run(afterBatch);
    });
  }
}
