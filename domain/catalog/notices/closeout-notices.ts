// ZRY tells a DLA supply center, ahead of time, to close out its records (DLAM 4140.2 ch. 28).
import type { EventOf } from '../../kernel/output';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact, same, sortedSet } from '../../kernel/values/objects';
import { CANCELLATIONS } from '../model/cancellation';
import type { Header } from '../model/header';
import { type Item, nsnIn, nsnOf } from '../model/item';
import type { CmdLine } from '../model/line';
import { beforeAndAfter } from '../model/line-schedule';
import { LOA } from '../model/moe-rule';
import { type CloseoutNotice, ZRY } from '../model/outputs/notices';
import { withRulesOn } from '../model/rule-schedule';

type Closeout = CloseoutNotice & { readonly to: readonly string[] };

const centersOf = ({ moeRules, formerRules = [] }: Item): string[] =>
  sortedSet(
    [...moeRules, ...formerRules]
      .filter(({ picaLoa }) => LOA.dla.includes(picaLoa))
      .map(({ pica }) => pica),
  );

const has = (line: CmdLine | undefined, code: string): boolean =>
  line?.phrases?.some((each) => each.code === code) ?? false;

/** The pending changes that will take the item, or its NSN, away from a supply center. */
function closeoutsOf(item: Item): Closeout[] {
  const { cancellation, classChange, pendingRules = [] } = item;
  const newNsnOn = (date: CalendarDate): string | undefined =>
    classChange?.effectiveDate === date ? nsnIn(classChange.fsc, item) : undefined;
  const losses = pendingRules
    .filter(({ transfer }) => transfer)
    .map(({ effectiveDate }, index, all): Closeout => {
      const before = centersOf(withRulesOn(item, all[index - 1]?.effectiveDate));
      const after = centersOf(withRulesOn(item, effectiveDate));
      const relatedNsn = newNsnOn(effectiveDate);
      return {
        to: before.filter((each) => !after.includes(each)),
        typeOfChange: relatedNsn ? 'RL' : 'RM',
        effectiveDate,
        relatedNsn,
      };
    });
  const closeout = (
    typeOfChange: string,
    effectiveDate: CalendarDate,
    relatedNsn?: string,
  ): Closeout => ({
    to: centersOf(withRulesOn(item, effectiveDate)),
    typeOfChange,
    effectiveDate,
    relatedNsn,
  });
  const phrases = item.pending
    .filter(({ usingService }) => usingService === 'I')
    .flatMap((entry) => {
      const { before, after } = beforeAndAfter(item, entry);
      return ['M', 'P', 'Q']
        .filter((code) => has(after, code) && !has(before, code))
        .map((code) => closeout(`D${code}`, entry.effectiveDate));
    });
  return [
    ...losses,
    ...phrases,
    ...(classChange
      ? [closeout('RB', classChange.effectiveDate, newNsnOn(classChange.effectiveDate))]
      : []),
    ...(cancellation
      ? [
          closeout(
            CANCELLATIONS[cancellation.inputDic].typeOfChange,
            cancellation.effectiveDate,
            cancellation.replacementNsn,
          ),
        ]
      : []),
  ].filter(({ to }) => to.length > 0);
}

/** A notice for each closeout that a transaction brings about, or takes back. */
export function closeoutNotices(
  before: Item,
  after: Item,
  { dic, dcn }: Header,
  date: CalendarDate,
): EventOf<typeof ZRY>[] {
  if (before === after) return [];
  const [was, is] = [closeoutsOf(before), closeoutsOf(after)];
  const only = (these: Closeout[], others: Closeout[]): Closeout[] =>
    these.filter((each) => !others.some((other) => same(each, other)));
  return [
    ...only(was, is).map((each) => ({ ...each, revoked: true as const })),
    ...only(is, was),
  ].map((notice) =>
    ZRY.of(compact({ nsn: nsnOf(after), date, inputDic: dic, dcns: [dcn], ...notice })),
  );
}
