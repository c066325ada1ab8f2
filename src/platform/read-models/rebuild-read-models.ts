import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { PROJECTIONS } from '../../../projections/catalog';
import { ReadModels } from './read-models';

export interface RebuildReport {
  readonly events: number;
  readonly readModels: readonly string[];
}

export class RebuildReadModels extends Command<RebuildReport> {}

@CommandHandler(RebuildReadModels)
export class RebuildReadModelsHandler implements ICommandHandler<RebuildReadModels> {
  constructor(private readonly readModels: ReadModels) {}

  async execute(): Promise<RebuildReport> {
    const events = await this.readModels.rebuild();
    return { events, readModels: PROJECTIONS.map(({ name }) => name) };
  }
}
