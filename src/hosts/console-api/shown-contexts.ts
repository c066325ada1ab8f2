import { Injectable } from '@nestjs/common';
import type { Caller } from '../../../domain/kernel/access/caller';
import { Contexts, type LoadedContext } from '../../platform/context/contexts';
import { ReadModels } from '../../platform/read-models/read-models';

/** Tells the console which contexts to offer. */
@Injectable()
export class ShownContexts {
  constructor(
    private readonly contexts: Contexts,
    private readonly readModels: ReadModels,
  ) {}

  async to(caller: Caller): Promise<string[]> {
    const names: string[] = [];
    for (const context of this.contexts.all)
      // One whose read models fail is shown, so that its own views can say why.
      if (await this.isShown(context, caller).catch(() => true)) names.push(context.name);
    return names;
  }

  private async isShown(
    { name, categories, isShownTo }: LoadedContext,
    caller: Caller,
  ): Promise<boolean> {
    if (!categories) return true;
    const sql = await this.readModels.ifInUse(name);
    return sql !== undefined && (isShownTo?.(caller, sql) ?? true);
  }
}
