// The events by which the Services' lines follow the manager's, and the KIMs that say so.
import type { EventOf } from '../../../kernel/output';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { same } from '../../../kernel/values/objects';
import { isCancelled } from '../../codes/niin-status';
import { MOE } from '../../codes/organizations';
import type { ItemEvent } from '../../model/events';
import type { Item } from '../../model/item';
import { CMD_FIELDS } from '../../model/line';
import { type ChangeOrigin, currentLine } from '../../model/line-schedule';
import { moeOf, type MoeRule } from '../../model/moe-rule';
import { KIM } from '../../model/outputs/notices';
import type { RuleChange } from '../../model/pending';
import { changeLineBySystem, lineNotice, type LineStep } from '../../notices/line-notices';
import { retailManager } from '../../notices/line-routing';
import { managersLineOf } from '../line-steps';
import { among } from './case';
import { COAST_GUARD, COAST_GUARD_LEVELS } from './coast-guard';
import type { ServiceUpdate } from './service-updates';

const FOLLOWED = [
  ...CMD_FIELDS.filter((field) => field !== 'conversionFactor'),
  'phrases',
] as const;

/**
 * The updates as they turn out. `outlook` is the item at the end of their day, and on later days.
 * If a change that the Service has pending puts back what the system replaced, or ends the line
 * that day, the line is not kept for the Service after all, and it gets a normal KIM.
 */
export function lasting(
  updates: readonly ServiceUpdate[],
  outlook: readonly Item[],
): ServiceUpdate[] {
  const [first] = outlook;
  return updates.map((update) => {
    const { key, own, cmd } = update;
    if (!cmd || !first) return update;
    const isUndone = (then: Item): boolean =>
      FOLLOWED.some(
        (field) =>
          own &&
          !same(own[field], cmd[field]) &&
          same(own[field], (currentLine(then, key) ?? cmd)[field]) &&
          same(managersLineOf(then)?.[field], managersLineOf(first)?.[field]),
      );
    const line = currentLine(first, key);
    return { ...update, cmd: line, kim: !line || outlook.some(isUndone) ? 'normal' : update.kim };
  });
}

/**
 * One normal KIM for those who must respond, and an "I" KIM for each Service that need not. One that
 * needs no KIM gets an "I" KIM too if it is among `informed`.
 */
export function kimsFor(
  item: Item,
  step: LineStep,
  to: readonly string[],
  updates: readonly ServiceUpdate[],
  date: CalendarDate,
  informed: readonly string[] = [],
): EventOf<typeof KIM>[] {
  const updateFor = (activity: string): ServiceUpdate | undefined =>
    updates.find(({ rule }) => retailManager(rule) === activity);
  const kindFor = (activity: string): ServiceUpdate['kim'] => {
    const { kim = 'normal' } = updateFor(activity) ?? {};
    return kim === 'none' && informed.includes(activity) ? 'I' : kim;
  };
  const getting = (kim: ServiceUpdate['kim']): string[] =>
    to.filter((activity) => kindFor(activity) === kim);
  return [
    ...lineNotice(KIM, getting('normal'), item, step, date),
    ...getting('I').flatMap((activity) => {
      const { own, cmd = own } = updateFor(activity) ?? {};
      return lineNotice(KIM, [activity], item, step, date).map(({ data }) =>
        KIM.of({ ...data, indicator: 'I', serviceCmd: cmd }),
      );
    }),
  ];
}

/** Writes the generated lines. `causes` are the transactions that made them necessary. */
export const followManager = (
  item: Item,
  updates: readonly ServiceUpdate[],
  causes: readonly ChangeOrigin[],
  date: CalendarDate,
): ItemEvent[] =>
  updates.flatMap(({ cmd }) => {
    if (!cmd) return [];
    const { generatedBy } = cmd;
    const origins = causes.map(({ dcn, inputDic }) => ({ dcn, inputDic, generatedBy }));
    return changeLineBySystem(item, cmd, cmd, origins, date);
  });

/** The Coast Guard's line ends with its MOE Rule, or with the item (vol. 6, app. 6-2-D part 4). */
export function dropCoastGuardLine(
  item: Item,
  removed: readonly MoeRule[],
  { dcn, inputDic }: RuleChange,
  date: CalendarDate,
): ItemEvent[] {
  const isCoastGuard = (rule: MoeRule): boolean => moeOf(rule) === MOE.coastGuard;
  const ends =
    removed.some((rule) => isCoastGuard(rule) && among(rule.sicaLoa, COAST_GUARD_LEVELS)) &&
    (isCancelled(item.status ?? '') || !item.moeRules.some(isCoastGuard));
  return item.lines
    .filter(({ moe }) => ends && moe === MOE.coastGuard)
    .flatMap((line) =>
      changeLineBySystem(
        item,
        line,
        undefined,
        [{ dcn, inputDic, generatedBy: COAST_GUARD.deleted.id }],
        date,
      ),
    );
}
