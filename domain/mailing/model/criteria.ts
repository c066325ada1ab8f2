// Which addresses a request is for (B.52). All criteria of one set apply, and the sets add up.
import type { ValuesOf } from '../../kernel/shape';
import { truth } from '../elements/checked';
import {
  addressText,
  ANY_CODE,
  COPIES,
  DLN,
  priorityCode,
  stateCode,
  zipCode,
} from '../elements/elements';
import { type Address, type Distribution, isMaster, stateOf } from './address';

export const CRITERIA = {
  all: truth('choice of every address'),
  masters: truth('choice of master addresses too'),
  dln: DLN,
  copies: COPIES,
  code: ANY_CODE,
  priority: priorityCode(),
  state: stateCode(),
  zip: zipCode(),
  text: addressText(),
};

export type Criteria = ValuesOf<typeof CRITERIA>;

export const namesProduct = ({ dln, copies }: Criteria): boolean =>
  dln !== undefined || copies !== undefined;

export const isWanted = ({ dln, copies }: Criteria, each: Distribution): boolean =>
  (dln ?? each.dln) === each.dln && (copies ?? each.copies) === each.copies;

export function meets(address: Address, criteria: Criteria): boolean {
  const { code, masters, priority, state, zip, text } = criteria;
  if (code !== undefined && code !== address.code) return false;
  if (isMaster(address) && !masters && code === undefined) return false;
  return (
    (priority === undefined || priority === address.priority) &&
    (state === undefined || state === stateOf(address)) &&
    (zip === undefined || (address.zip ?? '').includes(zip)) &&
    (text === undefined || address.lines.some((line) => line.includes(text))) &&
    (!namesProduct(criteria) || address.distribution.some((each) => isWanted(criteria, each)))
  );
}

export const meetsAny = (address: Address, sets: readonly Criteria[]): boolean =>
  sets.some((each) => meets(address, each));
