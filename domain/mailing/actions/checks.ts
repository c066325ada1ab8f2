// What several actions share.
import type { Fields, ValuesOf } from '../../kernel/shape';
import type { Situation } from '../intake/action';
import { type Address, byCode } from '../model/address';
import type { Approval } from '../model/answering';
import type { ServiceEntity } from '../model/register';
import { broken, type RuleId } from '../rules';

type Checking = Omit<Situation<unknown>, 'state'>;

/** The entity on record. `needs` is what the action cannot do without. */
export function checkEntity(
  code: string | undefined,
  { ask, refuse }: Checking,
  needs?: 'masters' | 'products',
): ServiceEntity | undefined {
  const entity = code === undefined ? undefined : ask('entity', code);
  if (!entity) refuse('entity.unknown', 'entity');
  else if (needs === 'masters' && !entity.usesMasters) refuse('entity.no-masters', 'entity');
  else if (needs === 'products' && !entity.usesProducts) refuse('entity.no-distribution', 'entity');
  return entity;
}

/** The DLNs on record that a DLN or a pattern names. */
export function checkProducts(
  pattern: string | undefined,
  { ask, refuse }: Checking,
  field: 'dln' | 'newDln' = 'dln',
): readonly string[] {
  if (pattern === undefined) return [];
  const found = ask('products', pattern) ?? [];
  if (found.length === 0) refuse(field === 'dln' ? 'dln.unknown' : 'dln.new-unknown', field);
  return found;
}

/** Refuses a change that gives none of these fields. */
export function checkSomeOf(
  input: Readonly<Record<string, unknown>>,
  fields: readonly string[],
  { unread, refuse }: Checking,
  rule: RuleId = 'address.no-change',
): void {
  if (!fields.some((field) => input[field] !== undefined || unread.has(field))) refuse(rule);
}

const MOST_NAMED = 20;

const firstCodes = (addresses: readonly Address[]): string[] =>
  addresses
    .toSorted(byCode)
    .slice(0, MOST_NAMED)
    .map(({ code }) => code);

export const reaching = (addresses: readonly Address[]): Pick<Approval, 'count' | 'affected'> => ({
  count: addresses.length,
  affected: firstCodes(addresses),
});

/** A warning that names the addresses, if there are any. */
export function warningOf(
  rule: RuleId,
  addresses: readonly Address[],
): NonNullable<Approval['warnings']> {
  if (addresses.length === 0) return [];
  const more = addresses.length > MOST_NAMED ? ` and ${addresses.length - MOST_NAMED} more` : '';
  return [broken(rule, undefined, `That is so for ${firstCodes(addresses).join(', ')}${more}.`)];
}

/** The values of these fields alone, without the input's action and id. */
export const fieldsIn = <Of extends Fields>(
  fields: Of,
  input: Partial<ValuesOf<Of>>,
): ValuesOf<Of> =>
  Object.fromEntries(Object.entries(input).filter(([name]) => name in fields)) as ValuesOf<Of>;
