import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { PLATFORM } from '../context/contexts';
import { ReadModels } from './read-models';

/** Brings the platform's read models up to date, and a context's, so that the next reader need not. */
export class CatchUpReadModels extends Command<void> {
  constructor(readonly context?: string) {
    super();
  }
}

@CommandHandler(CatchUpReadModels)
export class CatchUpReadModelsHandler implements ICommandHandler<CatchUpReadModels> {
  constructor(private readonly readModels: ReadModels) {}

  async execute({ context = PLATFORM }: CatchUpReadModels): Promise<void> {
    await Promise.all([context, PLATFORM].map((owner) => this.readModels.ifInUse(owner)));
  }
}
