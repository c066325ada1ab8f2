// What the program manager keeps for all lists: products, label formats and service entities.
import type { DomainEvent } from '../../kernel/event';
import { required, type ValuesOf } from '../../kernel/shape';
import { omit } from '../../kernel/values/objects';
import { truth, words } from '../elements/checked';
import { ENTITY, FORMAT_CODE } from '../elements/elements';
import type { Transfer } from './address';
import { answering } from './answering';
import { BASELINE_FORMATS, type LabelFormat } from './label-format';

export const SERVICE_ENTITY = {
  entity: required(ENTITY),
  name: required(words("entity's name", 'Coast Guard', 20)),
  format: required(FORMAT_CODE),
  usesMasters: required(truth('use of master addresses')),
  usesProducts: required(truth('receipt of products')),
};

export type ServiceEntity = ValuesOf<typeof SERVICE_ENTITY>;

/** Table E.1.1-2, but that the Navy uses masters (appendix A, MA) and TL format PS (B.42(11)). */
const BASELINE_ENTITIES: readonly ServiceEntity[] = [
  { entity: 'CG', name: 'Coast Guard', format: 'CG', usesMasters: false, usesProducts: true },
  { entity: 'DL', name: 'DLSC', format: 'DL', usesMasters: false, usesProducts: true },
  { entity: 'NV', name: 'Navy', format: 'NV', usesMasters: true, usesProducts: true },
  { entity: 'TL', name: 'Tape Library', format: 'PS', usesMasters: false, usesProducts: false },
];

export type RegisterEvent =
  | DomainEvent<'ProductSet', { readonly dln: string; readonly title: string }>
  | DomainEvent<'ProductReplaced', { readonly dln: string; readonly newDln: string }>
  | DomainEvent<'ProductDeleted', { readonly dln: string }>
  | DomainEvent<'LabelFormatSet', LabelFormat>
  | DomainEvent<'LabelFormatDeleted', { readonly format: string }>
  | DomainEvent<'ServiceEntitySet', ServiceEntity>
  | DomainEvent<'ServiceEntityDeleted', { readonly entity: string }>;

export interface Register {
  /** Titles, by DLN. */
  readonly products: Readonly<Record<string, string>>;
  readonly formats: Readonly<Record<string, LabelFormat>>;
  readonly entities: Readonly<Record<string, ServiceEntity>>;
  /** Each replacement or deletion of a product, in order. Every list follows these. */
  readonly transfers: readonly Transfer[];
}

export const BASELINE: Register = {
  products: {},
  formats: Object.fromEntries(BASELINE_FORMATS.map((each) => [each.format, each])),
  entities: Object.fromEntries(BASELINE_ENTITIES.map((each) => [each.entity, each])),
  transfers: [],
};

export function evolveRegister(state: Register, { type, data }: RegisterEvent): Register {
  const { products, formats, entities, transfers } = state;
  switch (type) {
    case 'ProductSet':
      return { ...state, products: { ...products, [data.dln]: data.title } };
    case 'ProductReplaced':
      return { ...state, transfers: [...transfers, data] };
    case 'ProductDeleted':
      return { ...state, products: omit(products, data.dln), transfers: [...transfers, data] };
    case 'LabelFormatSet':
      return { ...state, formats: { ...formats, [data.format]: data } };
    case 'LabelFormatDeleted':
      return { ...state, formats: omit(formats, data.format) };
    case 'ServiceEntitySet':
      return { ...state, entities: { ...entities, [data.entity]: data } };
    case 'ServiceEntityDeleted':
      return { ...state, entities: omit(entities, data.entity) };
  }
}

/** A store has one register, and this is its stream's id. */
export const REGISTER_ID = 'main';

export const register = answering<Register, RegisterEvent>({
  category: 'mailingRegister',
  isLarge: true,
  initial: () => BASELINE,
  evolve: evolveRegister,
});
