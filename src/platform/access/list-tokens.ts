import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Page } from '../../../projections/kernel/paging';
import { listTokens, type TokenRow } from '../../../projections/kernel/tokens';
import { PLATFORM } from '../context/contexts';
import { type PageParameters, pageRequest } from '../parameters/page-parameters';
import { ReadModels } from '../read-models/read-models';

export class ListTokens extends Query<Page<TokenRow>> {
  constructor(readonly parameters: PageParameters) {
    super();
  }
}

@QueryHandler(ListTokens)
export class ListTokensHandler implements IQueryHandler<ListTokens> {
  constructor(private readonly readModels: ReadModels) {}

  async execute({ parameters }: ListTokens): Promise<Page<TokenRow>> {
    return listTokens(await this.readModels.of(PLATFORM), pageRequest(parameters));
  }
}
