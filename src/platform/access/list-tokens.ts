import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Page } from '../../../projections/kernel/paging';
import { listTokens, type TokenRow } from '../../../projections/kernel/tokens';
import { ReadModels } from '../read-models/read-models';
import { type PageParameters, pageRequest } from '../parameters/page-parameters';

export class ListTokens extends Query<Page<TokenRow>> {
  constructor(readonly parameters: PageParameters) {
    super();
  }
}

@QueryHandler(ListTokens)
export class ListTokensHandler implements IQueryHandler<ListTokens> {
  constructor(private readonly readModels: ReadModels) {}

  async execute({ parameters }: ListTokens): Promise<Page<TokenRow>> {
    return listTokens(await this.readModels.current(), pageRequest(parameters));
  }
}
