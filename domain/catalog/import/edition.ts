import type { CalendarDate } from '../../kernel/values/calendar-date';
import { same } from '../../kernel/values/objects';
import type { Item } from '../model/item';
import { type History, importOf, type ElementHistory, elementHistoryOf } from './element-history';
import type { ExtractFact, Objection } from './extract';
import { disputedFields } from './overlay';

/** One month's extract, seen against what an item has been through. */
export interface Edition extends ElementHistory {
  /** The processing date. */
  readonly date: CalendarDate;
  /** The extract's own date, if the operator gave it. */
  readonly asOf?: CalendarDate;
  /** Whether it is another extract than the one that brought the item. */
  readonly isLater: boolean;
  /**
   * The date on which a change takes effect if its row has none. If this is absent too, the change
   * is a correction, and holds for every date.
   */
  readonly changesOn?: CalendarDate;
}

export function editionOf(
  item: Item,
  history: History,
  date: CalendarDate,
  asOf?: CalendarDate,
): Edition {
  const [first] = history;
  const isLater =
    first !== undefined && (asOf ? asOf !== importOf(first)?.asOf : date > first.metadata.date);
  return {
    ...elementHistoryOf(item, history),
    date,
    asOf,
    isLater,
    changesOn: isLater ? asOf : undefined,
  };
}

/** Why a value is not taken. An `outdated` one is older than the record's, which dates from `since`. */
export type Refusal =
  { readonly kind: 'outdated'; readonly since: string } | { readonly kind: 'replaced' | 'clash' };

type Judgement = 'take' | Refusal;

/** For an element of a line: the row's effective date, and the key of the line as a whole. */
interface LineRow {
  readonly date?: CalendarDate;
  readonly key: string;
}

/**
 * What to do with an extract's value that differs from the record's. It is outdated if the extract
 * or its row is older than the last change, and replaced if it repeats an imported value that a
 * local transaction has since changed. Against any other local change it is a clash, unless the
 * extract is known to be newer. Otherwise it is taken.
 */
function judgeBy(
  edition: Edition,
  key: string,
  isSaidBy: (said: unknown) => boolean,
  row?: LineRow,
): Judgement {
  const last = edition.last.get(key) ?? (row && edition.last.get(row.key));
  if (!last) return 'take';
  const { asOf } = edition;
  const changedOn = last.effectiveDate ?? '';
  const knownOn = last.asOf && last.asOf > changedOn ? last.asOf : changedOn;
  const outdated = { kind: 'outdated', since: knownOn } as const;
  if (asOf && asOf < knownOn) return outdated;

  const isNewer = asOf !== undefined && asOf > knownOn;
  const isOlderRow = row !== undefined && (row.date ?? '') < changedOn;
  if (!last.isLocal) return isOlderRow && !isNewer ? outdated : 'take';
  const wasSaid = edition.imported.get(key)?.some(isSaidBy);
  if (wasSaid === true || (isOlderRow && row.date)) return { kind: 'replaced' };
  return isNewer ? 'take' : { kind: 'clash' };
}

export const judge = (edition: Edition, key: string, value: unknown, row?: LineRow): Judgement =>
  judgeBy(edition, key, (said) => same(said, value), row);

/** Says what was not taken, and how to have it taken. */
export function objectionTo(fact: ExtractFact, refusal: Refusal, what: string): Objection {
  switch (refusal.kind) {
    case 'outdated': {
      const reason = `Not taken: ${what}. The record's value dates from ${refusal.since}, and nothing shows that this row is later. To have it taken, give a later date with --as-of.`;
      return { fact, reason, warning: true };
    }
    case 'replaced': {
      const reason = `Not taken: ${what}. A local transaction has changed that since. To go back to the extract's value, submit a transaction.`;
      return { fact, reason, warning: true };
    }
    case 'clash': {
      const reason = `A local transaction has changed ${what}, and stands. If the extract is newer, give its date with --as-of.`;
      return { fact, reason, clash: true };
    }
  }
}

interface Whole {
  readonly old?: object;
  readonly stated?: object;
  /** Whether the rows say nothing new beside a value that an extract gave before. */
  readonly isSaidBy: (said: unknown) => boolean;
}

/** Judges a MOE Rule, a reference number or a phrase. Gives nothing if it is to be taken. */
export function judgeWhole(
  edition: Edition,
  key: string,
  what: string,
  fact: ExtractFact,
  { old, stated, isSaidBy }: Whole,
): Objection[] | undefined {
  const judgement = judgeBy(edition, key, isSaidBy);
  if (judgement === 'take') return undefined;
  // It is no clash if the row agrees with the transaction and only has more columns.
  const agrees = old && stated && disputedFields(old, stated).length === 0;
  const refusal: Refusal = agrees && judgement.kind === 'clash' ? { kind: 'replaced' } : judgement;
  return [objectionTo(fact, refusal, what)];
}
