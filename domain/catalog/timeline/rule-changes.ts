// A change of MOE Rules takes effect, with all that follows from it.
import { type CalendarDate, firstOfMonth } from '../../kernel/values/calendar-date';
import { compact } from '../../kernel/values/objects';
import { INTEGRATED_MANAGER } from '../codes/organizations';
import type { ItemEvent } from '../model/events';
import { inTurn } from '../model/fold';
import type { Item } from '../model/item';
import { sameLine } from '../model/line';
import { lineOn } from '../model/line-schedule';
import type { RuleChange } from '../model/pending';
import { effectOf, reactionTo } from '../model/rule-schedule';
import { managerOf } from '../model/standing';
import { SYSTEM } from '../model/system-rules';
import { changeLineBySystem } from '../notices/line-notices';
import { announceChange } from '../notices/rule-notices';
import { adopt, type DueRuleChange } from './adoption';
import type { DueWork } from './due-work';
import { dropCoastGuardLine } from './service-lines/follow-manager';

function recordChange(
  item: Item,
  change: RuleChange,
  date: CalendarDate,
  effectiveDate?: CalendarDate,
  due?: true,
): ItemEvent[] {
  const { moeRules, removedRules } = effectOf(item, change);
  const data = compact({
    date,
    effectiveDate: effectiveDate ?? firstOfMonth(date),
    recorded: moeRules,
    removed: removedRules.map(({ rule }) => rule),
    dcns: [change.dcn],
    generatedBy: change.generatedBy,
    due,
  });
  return [{ type: 'MoeRulesChanged', data }, ...announceChange(item, change, date, effectiveDate)];
}

/**
 * Deletes the line of an integrated manager that has lost the item (vol. 6, 6.3.5.g and 6.3.6.b).
 * In a transfer to another manager, the old line is kept unless the new manager has one.
 */
function dropManagersLines(item: Item, change: RuleChange, date: CalendarDate): ItemEvent[] {
  const ends = change.added?.some(({ picaLoa, sica }) => !sica && ['22', '99'].includes(picaLoa));
  const manager = managerOf(item);
  const isSuperseded = change.transfer && (!manager || lineOn(item, manager.line, date));
  if (!ends && !isSuperseded) return [];
  const generatedBy = (change.transfer ? SYSTEM.pseudoSource : SYSTEM.managersLine).id;
  const origin = { dcn: change.dcn, inputDic: change.inputDic, generatedBy };
  return item.lines
    .filter((line) => line.usingService === INTEGRATED_MANAGER && !sameLine(line, manager?.line))
    .flatMap((line) => changeLineBySystem(item, line, undefined, [origin], date));
}

export function applyRuleChange(
  item: Item,
  change: DueRuleChange,
  date: CalendarDate,
): ItemEvent[] {
  const { effectiveDate } = change;
  const reaction = reactionTo(item, change);
  const { removedRules } = effectOf(item, change);
  return inTurn(item, [
    (now) => recordChange(now, change, date, effectiveDate, effectiveDate && true),
    (now) => (reaction ? recordChange(now, reaction, date, effectiveDate) : []),
    (now) => dropManagersLines(now, change, date),
    (now) => dropCoastGuardLine(now, removedRules, change, date),
    ...(change.added ?? []).map((rule) => (now: Item) => adopt(now, rule, change, date)),
  ]);
}

/**
 * Only the first pending change is offered, because `MoeRulesChanged` always takes the first one
 * off the future file. The next is offered once that is done.
 */
export const dueRuleWork = (item: Item): DueWork[] =>
  (item.pendingRules ?? []).slice(0, 1).map((change) => ({
    date: change.effectiveDate,
    events: () => applyRuleChange(item, change, change.effectiveDate),
  }));
