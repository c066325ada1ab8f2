import { element } from '../../../kernel/element';
import type { Aggregate, DomainEvent } from '../../../kernel/event';
import { factSource } from '../../../kernel/facts';
import { group, requiring, type ValueOf } from '../../../kernel/shape';
import { same } from '../../../kernel/values/objects';
import { bad, ok, type Parsed } from '../../../kernel/values/parsed';
import { type Niin, parseNiin } from '../../../kernel/values/stock-number';

export const RANGE_ENDS = {
  first: element('first NIIN', '019500001', parseNiin),
  last: element('last NIIN', '019509999', parseNiin),
};

export const NIIN_RANGE = group(requiring(RANGE_ENDS, 'first', 'last'));
export type NiinRange = ValueOf<typeof NIIN_RANGE>;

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
