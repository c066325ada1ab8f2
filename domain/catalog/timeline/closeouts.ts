// ZRY tells a DLA supply center, ahead of time, to close out its records (DLAM 4140.2 ch. 28).
import type { EventOf } from '../../kernel/output';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact, same, sortedSet } from '../../kernel/values/objects';
import { isCancelled } from '../codes/niin-status';
import { CANCELLATIONS } from '../model/cancellation';
import type { Header } from '../model/header';
import { type Item, nsnOf } from '../model/item';
import type { Phrase } from '../model/line';
import { phrasesEverOn } from '../model/line-schedule';
import { LOA, namesManager } from '../model/moe-rule';
import { type CloseoutNotice, ZRY } from '../model/outputs/notices';
import { isForeignRule } from '../model/rule-kinds';
import { daysOfChange, itemBefore, itemOn } from './item-on';
import { leadingLines } from './system-phrases';

type Closeout = CloseoutNotice & { readonly to: readonly string[] };

/** The centers that have records of the item, and so have something to close. */
const centersOf = ({ moeRules, status = '' }: Item): string[] =>
  sortedSet(
    moeRules
      .filter(({ picaLoa }) => LOA.dla.includes(picaLoa) && !isCancelled(status))
      .map(({ pica }) => pica),
  );

const closesOut = ({ code }: Phrase): boolean => code === 'M' || code === 'P' || code === 'Q';

const closingCodes = (item: Item): string[] =>
  sortedSet(
    leadingLines(item).flatMap(({ phrases = [] }) =>
      phrases.filter(closesOut).map(({ code }) => code),
    ),
  );

/** Why a center closes its records as the item goes from `eve` to `day` (228104.c). */
function reasonsOf(center: string, eve: Item, day: Item): Omit<CloseoutNotice, 'effectiveDate'>[] {
  if (eve.cancellation && !day.cancellation) {
    const { inputDic, replacementNsn: relatedNsn } = eve.cancellation;
    return [{ typeOfChange: CANCELLATIONS[inputDic].typeOfChange, relatedNsn }];
  }
  const relatedNsn = eve.fsc === day.fsc ? undefined : nsnOf(day);
  if (!centersOf(day).includes(center)) {
    const isTransferred = day.moeRules.some(
      (rule) =>
        namesManager(rule) ||
        (!isForeignRule(rule) && !eve.moeRules.some((each) => each.rule === rule.rule)),
    );
    if (!isTransferred) return [{ typeOfChange: 'DW' }];
    return [{ typeOfChange: relatedNsn ? 'RL' : 'RM', relatedNsn }];
  }
  return [
    ...closingCodes(day)
      .filter((code) => !closingCodes(eve).includes(code))
      .map((code) => ({ typeOfChange: `D${code}` })),
    ...(relatedNsn ? [{ typeOfChange: 'RB', relatedNsn }] : []),
  ];
}

const closeoutsBetween = (eve: Item, day: Item, effectiveDate: CalendarDate): Closeout[] =>
  centersOf(eve).flatMap((center) =>
    reasonsOf(center, eve, day).map((reason) => ({ to: [center], ...reason, effectiveDate })),
  );

/** Most items have nothing pending that could close one out, and their future need not be worked out. */
const mayClose = (item: Item): boolean =>
  Boolean(item.cancellation ?? item.classChange ?? item.pendingRules) ||
  phrasesEverOn(item).some(closesOut);

/** The closeouts that the item's pending changes will bring. */
const closeoutsAhead = (item: Item, today: CalendarDate): Closeout[] =>
  (mayClose(item) ? daysOfChange(today, [item]) : []).flatMap((date) =>
    closeoutsBetween(itemBefore(item, date), itemOn(item, date), date),
  );

/** A notice for each closeout that a transaction brings about, or takes back. */
export function closeoutNotices(
  before: Item,
  after: Item,
  { dic, dcn }: Header,
  date: CalendarDate,
): EventOf<typeof ZRY>[] {
  if (before === after) return [];
  const atOnce = mayClose(before) || mayClose(after) ? closeoutsBetween(before, after, date) : [];
  const [was, is] = [closeoutsAhead(before, date), [...atOnce, ...closeoutsAhead(after, date)]];
  const only = (these: Closeout[], others: Closeout[]): Closeout[] =>
    these.filter((each) => !others.some((other) => same(each, other)));
  return [
    ...only(was, is).map((each) => ({ ...each, revoked: true as const })),
    ...only(is, was),
  ].map((notice) =>
    ZRY.of(compact({ nsn: nsnOf(after), date, inputDic: dic, dcns: [dcn], ...notice })),
  );
}
