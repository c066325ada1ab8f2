import { type Facts, factSource } from '../../../kernel/facts';
import { compact } from '../../../kernel/values/objects';
import { isCancelled } from '../../codes/niin-status';
import { asSeenBy, isWithheld, WITHHELD, type Withheld } from '../../model/classified';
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
export const bearers = factSource<readonly (Bearer | Withheld)[]>('bearers');

const isShown = <Found>(each: Found | Withheld): each is Found => !isWithheld(each);

export const bearersOf = (facts: Facts, reference: ReferenceKey): readonly Bearer[] =>
  bearers.read(facts, screenedId(reference))?.filter(isShown) ?? [];

export const hasWithheldBearer = (facts: Facts, reference: ReferenceKey): boolean =>
  bearers.read(facts, screenedId(reference))?.some(isWithheld) ?? false;

type Identified = Pick<Bearer, 'nsn' | 'classified'> | Withheld;

/**
 * Looks up the items in use that a number identifies, by its screened id. Two are enough to find a
 * duplicate, since at most one of them is the item that is being changed.
 */
export const identifiedItems = factSource<readonly Identified[]>('identified');

/** Variation codes 1, 8 and 9 say that the number alone does not identify the item. */
export const identifies = ({ rnvc = '2' }: Pick<ReferenceNumber, 'rnvc'>): boolean =>
  rnvc === '2' || rnvc === '3';

/**
 * The answer to `identifiedItems`, which stays small however many items bear the number. A withheld
 * item counts whatever its codes and status are, or the answer would tell them.
 */
export const identifiedAmong = (found: readonly (Bearer | Withheld)[]): Identified[] => [
  ...found
    .filter(isShown)
    .filter((each) => identifies(each) && !each.cancelled)
    .slice(0, 2)
    .map(({ nsn, classified }) => compact({ nsn, classified })),
  ...found.filter(isWithheld),
];

function asBearer(item: Item, id: string): Bearer | [] {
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

const rank = (each: Bearer): number => (each.cancelled ? 2 : identifies(each) ? 0 : 1);

/**
 * The answer to `bearers`, with the best matches first. One `WITHHELD` stands for all the items that
 * the submitter may not see, because it may know only that there is a match (Provisioning screening
 * manual, 3.220.2).
 */
export function bearersAmong(
  items: readonly Item[],
  id: string,
  submitter: string,
): (Bearer | Withheld)[] {
  const bearing = items.filter(({ references }) =>
    references?.some((each) => screenedId(each) === id),
  );
  const seen = bearing.map((item) => asSeenBy(submitter, item));
  return [
    ...(seen.some(isWithheld) ? [WITHHELD] : []),
    ...seen.flatMap((item) => asBearer(item, id)).sort((a, b) => rank(a) - rank(b)),
  ];
}
