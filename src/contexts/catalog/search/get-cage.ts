import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { cage, type CageEntity } from '../../../../domain/catalog/model/cage';
import { FlisError } from '../../../platform/errors';
import { Streams } from '../../../platform/store/streams';

export type CageView = { readonly cage: string } & CageEntity;

export class GetCage extends Query<CageView> {
  constructor(readonly code: string) {
    super();
  }
}

@QueryHandler(GetCage)
export class GetCageHandler implements IQueryHandler<GetCage> {
  constructor(private readonly streams: Streams) {}

  async execute({ code }: GetCage): Promise<CageView> {
    const { state } = await this.streams.load(cage, code);
    if (state) return { cage: code, ...state.entity };
    throw new FlisError('not-found', `CAGE code ${code} has not been imported.`);
  }
}
