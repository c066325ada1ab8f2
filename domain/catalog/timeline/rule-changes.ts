// A change of MOE Rules takes effect, with all that follows from it.
import { type CalendarDate, firstOfMonth } from '../../kernel/values/calendar-date';
import { compact } from '../../kernel/values/objects';
import type { ItemEvent } from '../model/events';
import { inTurn } from '../model/fold';
import type { Item } from '../model/item';
import { isIntegrated, sameLine } from '../model/line';
import type { ChangeOrigin } from '../model/line-schedule';
import type { PendingRules, RuleChange } from '../model/pending';
import { effectOf, reactionTo } from '../model/rule-schedule';
import { managerOf } from '../model/standing';
import { SYSTEM } from '../model/system-rules';
import { changeLineBySystem, type LineStep } from '../notices/line-notices';
import { announceChange } from '../notices/rule-notices';
import { managersLineOf } from './line-steps';
import { dropCoastGuardLine } from './service-lines/follow-manager';

/** A change of rules on the day that it takes effect. A zero-dated one has no `effectiveDate`. */
export type DueRuleChange = RuleChange & Partial<PendingRules>;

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

export function recordRuleChange(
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
    (now) => dropCoastGuardLine(now, removedRules, change, date),
  ]);
}

const endsIntegration = ({ added = [] }: RuleChange): boolean =>
  added.some(({ picaLoa, sica }) => !sica && ['22', '99'].includes(picaLoa));

/** The change that ends the line of a manager which has lost the item, if one does. */
function supersededBy(
  item: Item,
  rules: readonly RuleChange[],
  lead: LineStep | undefined,
): ChangeOrigin | undefined {
  const hasSuccessor = !managerOf(item) || (lead ? lead.after : managersLineOf(item));
  const change = rules.find((each) => endsIntegration(each) || (each.transfer && hasSuccessor));
  if (change) {
    const { id } = change.transfer ? SYSTEM.pseudoSource : SYSTEM.managersLine;
    return { dcn: change.dcn, inputDic: change.inputDic, generatedBy: id };
  }
  const { dcn, inputDic } = (lead?.after && !lead.before ? lead.changes[0] : undefined) ?? {};
  return dcn && { dcn, inputDic, generatedBy: SYSTEM.supersededLine.id };
}

/**
 * Deletes the line of an integrated manager that has lost the item (vol. 6, 6.3.5.g and 6.3.6.b).
 * After a transfer to another such manager, the old line stays until the new manager has one.
 * `lead` is the step that the manager's line is about to take.
 */
export function dropSupersededLines(
  item: Item,
  rules: readonly RuleChange[],
  lead: LineStep | undefined,
  date: CalendarDate,
): ItemEvent[] {
  const origin = supersededBy(item, rules, lead);
  if (!origin) return [];
  const kept = rules.some(endsIntegration) ? undefined : managerOf(item)?.line;
  return item.lines
    .filter((line) => isIntegrated(line) && !sameLine(line, kept))
    .flatMap((line) => changeLineBySystem(item, line, undefined, [origin], date));
}
