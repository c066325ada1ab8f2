import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { ReadModels, type RebuildReport } from './read-models';

export class RebuildReadModels extends Command<RebuildReport> {}

@CommandHandler(RebuildReadModels)
export class RebuildReadModelsHandler implements ICommandHandler<RebuildReadModels> {
  constructor(private readonly readModels: ReadModels) {}

  execute(): Promise<RebuildReport> {
    return this.readModels.rebuild();
  }
}
