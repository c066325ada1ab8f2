// The match conditions of the provisioning screening manual, 3.230.
import { type Facts, factSource } from '../../../kernel/facts';
import type { ReferenceNumber } from '../../model/segments';
import { type Bearer, bearersOf, hasWithheldBearer, identifies } from '../references/bearers';
import { MATCHES, type ScreeningType } from './outputs';

type MatchDic = keyof typeof MATCHES;

export interface Match {
  readonly dic: MatchDic;
  readonly bearer: Bearer;
}

/** The reference table that gives each CAGE code its `association`. */
export const ASSOCIATION_TABLE = 'cageAssociation';

/** The other CAGE codes of a maker's corporate association, by CAGE code. */
export const associates = factSource<readonly string[]>('associates');

export const underAssociates = (facts: Facts, reference: ReferenceNumber): ReferenceNumber[] =>
  (associates.read(facts, reference.cage) ?? []).map((cage) => ({ ...reference, cage }));

/** A cancelled item is a match only where no item in use is. */
function inUseFirst(found: readonly Bearer[]): readonly Bearer[] {
  const inUse = found.filter(({ cancelled }) => !cancelled);
  return inUse.length > 0 ? inUse : found;
}

const matchesAs = (dic: MatchDic, found: readonly Bearer[]): Match[] =>
  found.map((bearer) => ({ dic, bearer }));

/**
 * Whether both the LSR and the record say that the number identifies the item, and their category
 * codes do not disagree.
 */
const meetsCriteria = (given: ReferenceNumber, bearer: Bearer): boolean =>
  identifies(given) &&
  identifies(bearer) &&
  (!given.rncc || !bearer.rncc || given.rncc === bearer.rncc);

/** The matches of each reference number, in the order in which the LSR gave them. */
export function matchesOf(
  type: ScreeningType,
  references: readonly ReferenceNumber[],
  facts: Facts,
): Match[][] {
  const direct = references.map((each) => inUseFirst(bearersOf(facts, each)));
  const exact = (direct[0] ?? []).filter(
    ({ nsn, references: count }) =>
      count === references.length &&
      direct.every((found) => found.some((each) => each.nsn === nsn)),
  );

  return references.map((reference, index) => {
    const found = direct[index] ?? [];
    const others = inUseFirst(
      underAssociates(facts, reference).flatMap((each) => bearersOf(facts, each)),
    );
    const associated = matchesAs(
      'KMA',
      [...new Map(others.map((each) => [each.nsn, each])).values()].filter(
        ({ nsn }) => !found.some((each) => each.nsn === nsn),
      ),
    );
    if (type !== 'P') {
      const isExact = ({ nsn }: Bearer): boolean => exact.length === 1 && exact[0]?.nsn === nsn;
      return [
        ...matchesAs('KME', found.filter(isExact)),
        ...matchesAs(
          'KMP',
          found.filter((each) => !isExact(each)),
        ),
        ...associated,
      ];
    }
    // Only the highest degree of match is given (3.230.1).
    const valid = found.filter((each) => meetsCriteria(reference, each));
    return valid.length > 0
      ? matchesAs(valid.length === 1 ? 'KMH' : 'KMQ', valid)
      : [...matchesAs('KMG', found), ...associated];
  });
}

/**
 * Whether the number is on an item that the submitter may not see. Such an item takes no part in
 * `matchesOf`, where its codes and status would show in the degree of the other matches.
 */
export function matchesWithheld(
  facts: Facts,
  reference: ReferenceNumber,
  matches: readonly Match[],
): boolean {
  const outranksAssociates = matches.some(({ dic }) => dic === 'KMH' || dic === 'KMQ');
  return [reference, ...(outranksAssociates ? [] : underAssociates(facts, reference))].some(
    (each) => hasWithheldBearer(facts, each),
  );
}
