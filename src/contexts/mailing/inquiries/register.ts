// The inquiry on products (18.4.4.a), and the entities and label formats (18.8.4.g).
import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { type Caller, maySee } from '../../../../domain/kernel/access/caller';
import { compareText } from '../../../../domain/kernel/values/objects';
import { DLN_PATTERN, ENTITY, isLike } from '../../../../domain/mailing/elements/elements';
import { demandIn, entitiesWithLists, registerIn } from '../../../../projections/mailing/lists';
import { ReadModels } from '../../../platform/read-models/read-models';
import { MAILING } from '../name';
import type { ProductView, RegisterView } from './answers';
import { entitiesInView, Given, requireKnown } from './parameters';

export class ProductParameters {
  @Given("Count only this entity's addresses.", ENTITY) readonly entity?: string;
  @Given('Only this DLN, or those that a start and an asterisk name.', DLN_PATTERN)
  readonly dln?: string;
}

export class ListProducts extends Query<ProductView[]> {
  constructor(
    readonly parameters: ProductParameters,
    readonly caller: Caller,
  ) {
    super();
  }
}

@QueryHandler(ListProducts)
export class ListProductsHandler implements IQueryHandler<ListProducts> {
  constructor(private readonly readModels: ReadModels) {}

  async execute({ parameters, caller }: ListProducts): Promise<ProductView[]> {
    const sql = await this.readModels.of(MAILING);
    const entities = entitiesWithLists(sql, entitiesInView(caller, parameters.entity));
    const register = registerIn(sql);
    requireKnown(parameters, register);
    const demand = new Map(demandIn(sql, entities).map((each) => [each.dln, each]));
    return Object.entries(register.products)
      .filter(([dln]) => isLike(parameters.dln ?? '*', dln))
      .sort(([a], [b]) => compareText(a, b))
      .map(([dln, title]) => ({ dln, title, addresses: 0, copies: 0, ...demand.get(dln) }));
  }
}

export class GetRegister extends Query<RegisterView> {
  constructor(readonly caller: Caller) {
    super();
  }
}

@QueryHandler(GetRegister)
export class GetRegisterHandler implements IQueryHandler<GetRegister> {
  constructor(private readonly readModels: ReadModels) {}

  async execute({ caller }: GetRegister): Promise<RegisterView> {
    const sql = await this.readModels.of(MAILING);
    const { entities, formats } = registerIn(sql);
    return {
      entities: Object.values(entities).filter(({ entity }) => maySee(caller, [entity])),
      formats: Object.values(formats),
      lists: entitiesWithLists(sql, entitiesInView(caller)),
    };
  }
}
