import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { REFERENCE_ELEMENTS } from '../../../../domain/catalog/elements/references';
import { cage, CAGE_ENTITY } from '../../../../domain/catalog/model/cage';
import { description, descriptionId } from '../../../../domain/catalog/model/description';
import { DETAILS } from '../../../../domain/catalog/model/details';
import { group, required, type ValueOf } from '../../../../domain/kernel/shape';
import { FlisError } from '../../../platform/errors';
import { Streams } from '../../../platform/store/streams';

export const CAGE_VIEW = group({
  cage: required(REFERENCE_ELEMENTS.cage),
  ...CAGE_ENTITY,
  details: DETAILS,
});

export type CageView = ValueOf<typeof CAGE_VIEW>;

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
    const { details } = (await this.streams.load(description, descriptionId('cage', code))).state;
    if (state ?? details) return { cage: code, ...state?.entity, ...(details && { details }) };
    throw new FlisError('not-found', `CAGE code ${code} has not been imported.`);
  }
}
