// How a decision knows an item other than its own: only as its submitter may.
import { type Facts, factSource } from '../../kernel/facts';
import { type CalendarDate, later } from '../../kernel/values/calendar-date';
import { submitterOf } from '../../kernel/values/dcn';
import type { Niin } from '../../kernel/values/stock-number';
import { asSeenBy } from '../model/classified';
import { evolveAll } from '../model/fold';
import type { Header } from '../model/header';
import { type Item, unassigned } from '../model/item';
import { settle } from '../timeline/settle';

/**
 * Another item, as it stood at one revision of its stream. The log records only the revision: a
 * replay folds the stream up to it, so the shape of `Item` never becomes part of the stored format.
 */
export interface Citation {
  readonly revision: number;
  readonly item?: Item;
}

/** Looks up another item by its NIIN. */
export const citedItem = factSource<Citation>('item');

const PREFIX = citedItem.key('');

const citationsIn = (facts: Facts): [Niin, Citation][] =>
  Object.entries(facts)
    .filter(([key]) => key.startsWith(PREFIX))
    .map(([key, citation]) => [key.slice(PREFIX.length) as Niin, citation as Citation]);

export const niinsCitedIn = (facts: Facts): Niin[] => citationsIn(facts).map(([niin]) => niin);

const withCitations = (facts: Facts, cite: (niin: Niin, revision: number) => Citation): Facts =>
  citationsIn(facts).reduce(
    (sofar, [niin, { revision }]) => ({ ...sofar, [citedItem.key(niin)]: cite(niin, revision) }),
    facts,
  );

/** The facts as the log stores them: each cited item is reduced to its revision. */
export const withoutItems = (facts: Facts): Facts =>
  withCitations(facts, (_, revision) => ({ revision }));

/** The facts as their size is counted. A revision's digits would tell how busy a classified item is. */
export const asCounted = (facts: Facts): Facts => withCitations(facts, () => ({ revision: 0 }));

export const withItems = (facts: Facts, itemAt: (niin: Niin, revision: number) => Item): Facts =>
  withCitations(facts, (niin, revision) => ({ revision, item: itemAt(niin, revision) }));

/** The later of `date` and the last day on which the submitter can see that a cited item changed. */
export const notBeforeItems = (header: Header, facts: Facts, date: CalendarDate): CalendarDate =>
  citationsIn(facts).reduce(
    (last, [, { item }]) => later(last, item && asSeenBy(submitterOf(header.dcn), item).changedOn),
    date,
  );

interface Citing {
  readonly header: Header;
  readonly facts: Facts;
  readonly today: CalendarDate;
}

/**
 * A cited item as it stands today, with its overdue work done. A classified item is withheld from a
 * submitter that is not recorded on it.
 */
export function itemIn({ header, facts, today }: Citing, niin: Niin): Item {
  const item = citedItem.read(facts, niin)?.item ?? unassigned(niin);
  return asSeenBy(submitterOf(header.dcn), evolveAll(item, settle(item, today)));
}
