import type { Aggregate, DomainEvent } from '../../../kernel/event';
import { factSource } from '../../../kernel/facts';
import { same } from '../../../kernel/values/objects';
import { bad, ok, type Parsed } from '../../../kernel/values/parsed';
import type { Niin } from '../../../kernel/values/stock-number';

export interface NiinRange {
  readonly first: Niin;
  readonly last: Niin;
}

type NiinRangeSet = DomainEvent<'NiinRangeSet', NiinRange>;

export const RANGE_ID = 'range';

/** The NIINs that this catalog may assign. */
export const niinRange: Aggregate<NiinRange | undefined, NiinRangeSet> = {
  category: 'niins',
  initial: () => undefined,
  evolve: (_, { data }) => data,
};

/** Looks up the range and, in `free`, a NIIN of it that no item has. A used-up range has none. */
export const freeNiin = factSource<NiinRange & { readonly free?: Niin }>('niins');

export function setRange(present: NiinRange | undefined, range: NiinRange): Parsed<NiinRangeSet[]> {
  const { first, last } = range;
  if (first > last) return bad(`The first NIIN, ${first}, comes after the last, ${last}.`);
  if (first.slice(0, 2) !== last.slice(0, 2))
    return bad(`A range keeps to one country code, but ${first} and ${last} start differently.`);
  return ok(same(present, range) ? [] : [{ type: 'NiinRangeSet', data: range }]);
}
