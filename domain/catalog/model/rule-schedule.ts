// The MOE Rules' part of the future file. As with CMD, it holds changes and not finished rules.
import { codeTable } from '../../kernel/code-table';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact, compareText, omit, same } from '../../kernel/values/objects';
import { MOE } from '../codes/organizations';
import type { Item } from './item';
import { moeOf, type MoeRule, namesManager } from './moe-rule';
import type { RuleNotice } from './outputs/bodies';
import type { PendingRules, RuleChange } from './pending';
import { isCenterRule, isDlaCustomer, ruleNumbered } from './rule-kinds';
import { SYSTEM } from './system-rules';

/** The sort is stable, so changes for one date keep the order of their approval. */
export const scheduleRules = ({ pendingRules = [] }: Item, added: PendingRules): PendingRules[] =>
  [...pendingRules, added].sort((a, b) => compareText(a.effectiveDate, b.effectiveDate));

const nameTheSame = (a: MoeRule, b: MoeRule): boolean =>
  a.pica === b.pica && a.picaLoa === b.picaLoa && a.sica === b.sica && moeOf(a) === moeOf(b);

export function withRules(
  item: Item,
  recorded: readonly MoeRule[],
  removed: readonly string[],
): Item {
  const replaced = [...removed, ...recorded.map(({ rule }) => rule)];
  const moeRules = [...item.moeRules.filter(({ rule }) => !replaced.includes(rule)), ...recorded];
  const lastManaged = item.formerRules ?? item.moeRules.filter(namesManager);
  const departedRules = [...(item.departedRules ?? []), ...item.moeRules].filter(
    (former) => !moeRules.some((rule) => nameTheSame(rule, former)),
  );
  return {
    ...item,
    moeRules: moeRules.sort((a, b) => compareText(a.rule, b.rule)),
    formerRules: moeRules.some(namesManager) || lastManaged.length === 0 ? undefined : lastManaged,
    departedRules: departedRules.length > 0 ? departedRules : undefined,
  };
}

/** The complete rules that a change records and removes. */
export function effectOf({ moeRules }: Item, change: RuleChange): RuleNotice {
  const { added = [], removed = [], amended = [] } = change;
  const changed = amended.flatMap(({ rule, set, unset = [] }) => {
    const recorded = ruleNumbered(moeRules, rule);
    return recorded ? { ...omit(recorded, ...unset), ...set } : [];
  });
  return {
    moeRules: [...added, ...changed].filter(
      (rule) => !same(rule, ruleNumbered(moeRules, rule.rule)),
    ),
    removedRules: moeRules.filter(({ rule }) => removed.includes(rule)),
  };
}

const withEffect = (item: Item, { moeRules, removedRules }: RuleNotice): Item =>
  withRules(
    item,
    moeRules,
    removedRules.map(({ rule }) => rule),
  );

/** GSA's own MOE Rule, by the PICA's activity code (vol. 6, 6.3.4.a(11), exception b). */
const GSA_RULES = codeTable({ 75: 'G751', 73: 'G731', 48: 'B481', 47: 'R47A' });

/** The manager's own rule, which keeps the item managed when its last customer leaves. */
function replacementFor({ pica, picaLoa, sica }: MoeRule): [MoeRule, string] | undefined {
  if (!sica) return undefined;
  if (picaLoa === '01')
    return [{ rule: `D${pica}1`, moe: MOE.dla, pica, picaLoa }, SYSTEM.centerRule.id];
  const rule = picaLoa === '02' ? GSA_RULES.get(pica) : undefined;
  return rule ? [{ rule, pica, picaLoa }, SYSTEM.gsaRule.id] : undefined;
}

/**
 * The change of rules that the system makes because of another. It deletes a supply center's own
 * rule when a Service becomes its customer, and adds the manager's own when the last one leaves.
 */
export function reactionTo(item: Item, change: RuleChange): RuleChange | undefined {
  const effect = effectOf(item, change);
  const after = withEffect(item, effect).moeRules;
  const { dcn } = change;
  const centers = after.filter(isCenterRule).map(({ rule }) => rule);
  if (centers.length > 0 && change.added?.some(isDlaCustomer)) {
    return { inputDic: 'LDU', dcn, removed: centers, generatedBy: SYSTEM.centerRuleDeleted.id };
  }
  if (change.inputDic !== 'LDU' || after.some(namesManager)) return undefined;
  const [rule, generatedBy] = effect.removedRules.map(replacementFor).find(Boolean) ?? [];
  return rule && compact({ inputDic: 'LAU', dcn, added: [rule], generatedBy });
}

/** The item after a change and the system's reaction to it. */
export function afterChange(item: Item, change: RuleChange): Item {
  const changed = withEffect(item, effectOf(item, change));
  const reaction = reactionTo(item, change);
  return reaction ? withEffect(changed, effectOf(changed, reaction)) : changed;
}

/** The item with the MOE Rules that it will have on a date. The rest of it stays as it is now. */
export const withRulesOn = (item: Item, date: CalendarDate | undefined): Item =>
  (item.pendingRules ?? [])
    .filter(({ effectiveDate }) => date !== undefined && effectiveDate <= date)
    .reduce<Item>(afterChange, item);

/** What each pending change will record and remove. */
export const pendingEffects = (item: Item): [PendingRules, RuleNotice][] =>
  (item.pendingRules ?? []).map((pending, index, all) => [
    pending,
    effectOf(all.slice(0, index).reduce<Item>(afterChange, item), pending),
  ]);
