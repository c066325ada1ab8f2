// How a decision knows an item other than its own.
import { type Facts, factSource } from '../../kernel/facts';
import { type CalendarDate, later } from '../../kernel/values/calendar-date';
import type { Niin } from '../../kernel/values/stock-number';
import { evolveAll } from '../model/fold';
import { type Item, unassigned } from '../model/item';
import { settle } from '../timeline/settle';

/**
 * An item as of an event of its stream. The log records the revision alone: the stream gives the
 * item again, and the shape of an item's state stays out of the stored format.
 */
export interface Citation {
  readonly revision: number;
  readonly item?: Item;
}

/** By NIIN. */
export const citedItem = factSource<Citation>('item');

const PREFIX = citedItem.key('');

const citationsIn = (facts: Facts): [Niin, Citation][] =>
  Object.entries(facts)
    .filter(([key]) => key.startsWith(PREFIX))
    .map(([key, citation]) => [key.slice(PREFIX.length) as Niin, citation as Citation]);

const withCitations = (facts: Facts, cite: (niin: Niin, revision: number) => Citation): Facts =>
  citationsIn(facts).reduce(
    (sofar, [niin, { revision }]) => ({ ...sofar, [citedItem.key(niin)]: cite(niin, revision) }),
    facts,
  );

export const withoutItems = (facts: Facts): Facts =>
  withCitations(facts, (_, revision) => ({ revision }));

export const withItems = (facts: Facts, itemAt: (niin: Niin, revision: number) => Item): Facts =>
  withCitations(facts, (niin, revision) => ({ revision, item: itemAt(niin, revision) }));

/** A date, unless one of the cited items has moved on since. */
export const notBeforeItems = (facts: Facts, date: CalendarDate): CalendarDate =>
  citationsIn(facts).reduce((last, [, { item }]) => later(last, item?.changedOn), date);

/** An item among the facts, with nothing overdue. */
export function itemIn(
  { facts, today }: { readonly facts: Facts; readonly today: CalendarDate },
  niin: Niin,
): Item {
  const item = citedItem.read(facts, niin)?.item ?? unassigned(niin);
  return evolveAll(item, settle(item, today));
}
