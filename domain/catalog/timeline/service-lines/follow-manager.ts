// The events by which the Services' lines follow the manager's, and the KIMs that say so.
import type { EventOf } from '../../../kernel/output';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { omit, same } from '../../../kernel/values/objects';
import { isCancelled } from '../../codes/niin-status';
import { MOE } from '../../codes/organizations';
import type { ItemEvent } from '../../model/events';
import type { Item } from '../../model/item';
import { type CmdData, dataOf } from '../../model/line';
import { currentLine } from '../../model/line-schedule';
import { moeOf, type MoeRule } from '../../model/moe-rule';
import { KIM } from '../../model/outputs/notices';
import type { RuleChange } from '../../model/pending';
import {
  changeLineBySystem,
  lineNotice,
  type LineStep,
  rollUpRecipients,
} from '../../notices/line-notices';
import { retailManager } from '../../notices/line-routing';
import { among } from './case';
import { COAST_GUARD, COAST_GUARD_LEVELS } from './coast-guard';
import { serviceUpdatesFor, type ServiceUpdate } from './service-updates';

/** One normal KIM for those who must respond, and an "I" KIM for each Service that need not. */
export function kimsFor(
  item: Item,
  step: LineStep,
  to: readonly string[],
  updates: readonly ServiceUpdate[],
  date: CalendarDate,
): EventOf<typeof KIM>[] {
  const updateFor = (activity: string): ServiceUpdate | undefined =>
    updates.find(({ rule }) => retailManager(rule) === activity);
  const getting = (kim: ServiceUpdate['kim']): string[] =>
    to.filter((activity) => (updateFor(activity)?.kim ?? 'normal') === kim);
  return [
    ...lineNotice(KIM, getting('normal'), item, step, date),
    ...getting('I').flatMap((activity) =>
      lineNotice(KIM, [activity], item, step, date).map(({ data }) =>
        KIM.of({ ...data, indicator: 'I', serviceCmd: updateFor(activity)?.cmd }),
      ),
    ),
  ];
}

export const managerNotices = (
  item: Item,
  step: LineStep,
  date: CalendarDate,
): EventOf<typeof KIM>[] =>
  kimsFor(item, step, rollUpRecipients(item, step), serviceUpdatesFor(item, step), date);

/** Writes each generated line that differs from the recorded one. */
export function followManager(
  item: Item,
  step: LineStep,
  updates: readonly ServiceUpdate[],
  date: CalendarDate,
): ItemEvent[] {
  const content = (line: CmdData | undefined): CmdData | undefined =>
    line && dataOf(omit(line, 'conversionFactor'));
  return updates.flatMap(({ cmd }) => {
    if (!cmd || same(content(cmd), content(currentLine(item, cmd)))) return [];
    const origins = step.changes.map(({ dcn, inputDic }) => ({
      dcn,
      inputDic,
      generatedBy: cmd.generatedBy,
    }));
    return changeLineBySystem(item, cmd, cmd, origins, date);
  });
}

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
