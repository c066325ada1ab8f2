import { type Facts, factSource } from '../../../kernel/facts';
import { compact } from '../../../kernel/values/objects';
import { isCancelled } from '../../codes/niin-status';
import { isAssigned, type Item, nsnOf } from '../../model/item';
import { type ReferenceKey, type ReferenceNumber, screenedPartNumber } from '../../model/segments';

/** An item that bears a reference number, in brief. */
export interface Bearer extends Pick<ReferenceNumber, 'cage' | 'partNumber' | 'rncc' | 'rnvc'> {
  readonly nsn: string;
  /** How many different reference numbers it has. */
  readonly references: number;
  readonly cancelled?: true;
  readonly classified?: true;
}

/** Two spellings of a reference number, such as `MS-123` and `ms123`, have the same screened id. */
export const screenedId = ({ cage, partNumber }: ReferenceKey): string =>
  `${cage}/${screenedPartNumber(partNumber)}`;

/** Looks up the items that bear a reference number, by its screened id. */
export const bearers = factSource<readonly Bearer[]>('bearers');

export const bearersOf = (facts: Facts, reference: ReferenceKey): readonly Bearer[] =>
  bearers.read(facts, screenedId(reference)) ?? [];

/**
 * Looks up the items in use that a number identifies, by its screened id. Two are enough to find a
 * duplicate, since at most one of them is the item that is being changed.
 */
export const identifiedItems =
  factSource<readonly Pick<Bearer, 'nsn' | 'classified'>[]>('identified');

/** Variation codes 1, 8 and 9 say that the number alone does not identify the item. */
export const identifies = ({ rnvc = '2' }: Pick<ReferenceNumber, 'rnvc'>): boolean =>
  rnvc === '2' || rnvc === '3';

/** The answer to `identifiedItems`, which stays small however many items bear the number. */
export const identifiedAmong = (found: readonly Bearer[]): Pick<Bearer, 'nsn' | 'classified'>[] =>
  found
    .filter((each) => identifies(each) && !each.cancelled)
    .slice(0, 2)
    .map(({ nsn, classified }) => compact({ nsn, classified }));

export function asBearer(item: Item, id: string): Bearer | [] {
  const { references = [] } = item;
  const alike = references.filter((each) => screenedId(each) === id);
  const found = alike.find(identifies) ?? alike[0];
  if (!found || !isAssigned(item)) return [];
  const { cage, partNumber, rncc, rnvc } = found;
  return compact({
    nsn: nsnOf(item),
    cage,
    partNumber,
    rncc,
    rnvc,
    references: new Set(references.map(screenedId)).size,
    cancelled: isCancelled(item.status) || undefined,
    classified: item.classified,
  });
}
