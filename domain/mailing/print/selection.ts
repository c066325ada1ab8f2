// The addresses that an order is for, and the values that can be printed of one.
import { type Address, byCode, type Distribution } from '../model/address';
import { type Criteria, isWanted, meets, namesProduct } from '../model/criteria';
import { type LabelField, LINE_FIELDS } from '../model/label-format';
import { addressesOf, type List } from '../model/list';
import type { Register } from '../model/register';

export interface Selected {
  readonly entity: string;
  readonly address: Address;
  /** The sets of criteria that it meets. */
  readonly sets: readonly Criteria[];
}

/** Each address once, by entity and code. So a master comes before the addresses under it. */
export const select = (lists: readonly List[], criteria: readonly Criteria[]): Selected[] =>
  lists.flatMap((list) =>
    addressesOf(list)
      .sort(byCode)
      .map((address) => ({
        entity: list.entity,
        address,
        sets: criteria.filter((set) => meets(address, set)),
      }))
      .filter(({ sets }) => sets.length > 0),
  );

/** The products for which an address was selected. A set that names none selects them all. */
export const productsOf = ({ address, sets }: Selected): Distribution[] =>
  address.distribution.filter((each) => sets.some((set) => isWanted(set, each)));

/** One thing to be sent: to an address, and of a product if the criteria name one. */
export interface Shipment {
  readonly entity: string;
  readonly address: Address;
  readonly product?: Distribution;
}

export function shipmentsOf({ entity, address, sets }: Selected): Shipment[] {
  const products = productsOf({ entity, address, sets: sets.filter(namesProduct) });
  return products.length > 0
    ? products.map((product) => ({ entity, address, product }))
    : [{ entity, address }];
}

export function valueOf(
  field: LabelField,
  { entity, address, product }: Shipment,
  { products }: Pick<Register, 'products'>,
): string {
  switch (field) {
    case 'entity':
      return entity;
    case 'code':
    case 'priority':
    case 'zip':
      return address[field] ?? '';
    case 'dln':
    case 'copies':
      return String(product?.[field] ?? '');
    case 'title':
      return products[product?.dln ?? ''] ?? '';
    default:
      return address.lines[LINE_FIELDS.indexOf(field)] ?? '';
  }
}
