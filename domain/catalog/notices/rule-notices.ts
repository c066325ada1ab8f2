// A change of MOE Rules enters the future file or the record, and is announced.
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { submitterOf } from '../../kernel/values/dcn';
import { compact, sortedSet } from '../../kernel/values/objects';
import type { ItemEvent } from '../model/events';
import { type Item, nsnOf } from '../model/item';
import type { RuleNotice } from '../model/outputs/bodies';
import { KAD, KAT, KAU, KCD, KCU, KDD, KDU, KIF } from '../model/outputs/notices';
import type { NoticeType, OutputEvent } from '../model/outputs/output';
import type { RuleChange } from '../model/pending';
import { isStorageRule } from '../model/rule-kinds';
import { effectOf, withRulesOn } from '../model/rule-schedule';
import { activitiesOn, domesticActivitiesOn, storageActivitiesOn } from './rule-routing';

const OUTPUT_OF_INPUT: Readonly<Record<string, NoticeType<RuleNotice>>> = {
  LAU: KAU,
  LCU: KCU,
  LDU: KDU,
  LAD: KAD,
  LCD: KCD,
  LDD: KDD,
};

function notice(
  type: NoticeType<RuleNotice> | undefined,
  to: string[],
  item: Item,
  { inputDic, dcn, generatedBy }: RuleChange,
  body: RuleNotice,
  date: CalendarDate,
): OutputEvent[] {
  if (!type || to.length === 0) return [];
  return [
    type.of(compact({ to, nsn: nsnOf(item), date, inputDic, dcns: [dcn], generatedBy, ...body })),
  ];
}

export function pendingRulesNotice(
  item: Item,
  change: RuleChange,
  effectiveDate: CalendarDate,
  effect: RuleNotice,
  date: CalendarDate,
): OutputEvent[] {
  const to = sortedSet([
    submitterOf(change.dcn),
    ...domesticActivitiesOn([...item.moeRules, ...effect.moeRules]),
  ]);
  return notice(KIF, to, item, change, { effectiveDate, ...effect }, date);
}

export function scheduleChange(
  item: Item,
  change: RuleChange,
  effectiveDate: CalendarDate,
  date: CalendarDate,
): ItemEvent[] {
  const effect = effectOf(withRulesOn(item, effectiveDate), change);
  return [
    { type: 'MoeRulesScheduled', data: { date, effectiveDate, ...change } },
    ...pendingRulesNotice(item, change, effectiveDate, effect, date),
  ];
}

/** `effectiveDate` is absent for a zero date. */
export function announceChange(
  item: Item,
  change: RuleChange,
  date: CalendarDate,
  effectiveDate?: CalendarDate,
): OutputEvent[] {
  const effect = effectOf(item, change);
  const touched = [...effect.moeRules, ...effect.removedRules];
  if (touched.length === 0) return [];
  const concerned = [...item.moeRules, ...touched];
  const to = touched.every(({ rule }) => isStorageRule(rule))
    ? domesticActivitiesOn(concerned)
    : activitiesOn(concerned);
  const body = { effectiveDate, ...effect };
  return [
    ...notice(OUTPUT_OF_INPUT[change.inputDic], to, item, change, body, date),
    ...notice(KAT, storageActivitiesOn(touched), item, change, body, date),
  ];
}
