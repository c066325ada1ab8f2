import type { CalendarDate } from '../../kernel/values/calendar-date';
import { same } from '../../kernel/values/objects';
import type { Item } from '../model/item';
import { type History, importOf, type ElementHistory, elementHistoryOf } from './element-history';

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

type Judgement = 'take' | 'old news' | 'clash';

/** For an element of a line: the row's effective date, and the key of the line as a whole. */
interface LineRow {
  readonly date?: CalendarDate;
  readonly key: string;
}

/**
 * What to do with an extract's value that differs from the record's. It is old news if the extract
 * or its row is older than the last change, or if it repeats an imported value that a local
 * transaction has since replaced. Against any other local change it is a clash, unless the extract
 * is known to be newer. Otherwise it is taken.
 */
export function judge(edition: Edition, key: string, value: unknown, row?: LineRow): Judgement {
  const last = edition.last.get(key) ?? (row && edition.last.get(row.key));
  if (!last) return 'take';
  const { asOf } = edition;
  const changedOn = last.effectiveDate ?? '';
  const knownOn = last.asOf && last.asOf > changedOn ? last.asOf : changedOn;
  if (asOf && asOf < knownOn) return 'old news';

  const isNewer = asOf !== undefined && asOf > knownOn;
  const isOlderRow = row !== undefined && (row.date ?? '') < changedOn;
  if (!last.isLocal) return isOlderRow && !isNewer ? 'old news' : 'take';
  const wasSaid = edition.imported.get(key)?.some((each) => same(each, value));
  if (wasSaid === true || (isOlderRow && row.date)) return 'old news';
  return isNewer ? 'take' : 'clash';
}

export const clashReason = (what: string): string =>
  `A local transaction has changed ${what}, and stands. If the extract is newer, give its date with --as-of.`;
