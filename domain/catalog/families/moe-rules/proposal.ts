import { type CalendarDate, firstOfMonth } from '../../../kernel/values/calendar-date';
import { compact, sortedSet } from '../../../kernel/values/objects';
import type { Case } from '../../intake/family';
import type { Item } from '../../model/item';
import type { MoeRule } from '../../model/moe-rule';
import type { RuleChange } from '../../model/pending';
import { isStorageRule, isTransfer, ruleNumbered, ownerOf } from '../../model/rule-kinds';
import { afterChange, scheduleRules, withRules, withRulesOn } from '../../model/rule-schedule';
import { addsRules, type RuleBody, type RuleEntry, ruleFromTable } from './body';

/** An entry, with the rules that its numbers stand for. */
export interface ResolvedEntry extends RuleEntry {
  /** The rule that an LAU or LCU would record. */
  readonly gaining?: MoeRule;
  /** The rule on the item that it changes or deletes. */
  readonly recorded?: MoeRule;
}

/** What a transaction would do to the MOE Rules. The rules judge this. */
export interface RuleProposal extends Case<RuleBody> {
  readonly entries: readonly ResolvedEntry[];
  /** The item's rules when the change takes effect, just before it. */
  readonly before: readonly MoeRule[];
  readonly change: RuleChange;
  /** T rules that the system deletes first (vol. 6, 6.3.4.a(12)). */
  readonly displaced: readonly string[];
  /** The rules without and with the change: on its date, and on each later date that is pending. */
  readonly outlook: readonly (readonly [readonly MoeRule[], readonly MoeRule[]])[];
}

/** Supplementary collaborators and receivers move to the gaining rule (vol. 6, 6.3.6.c). */
function carriedOver({ data }: RuleEntry, former: MoeRule | undefined): Partial<MoeRule> {
  const joined = (field: 'collaborators' | 'receivers'): string[] | undefined => {
    const activities = sortedSet([...(former?.[field] ?? []), ...(data[field] ?? [])]);
    return activities.length > 0 ? activities : undefined;
  };
  return compact({ collaborators: joined('collaborators'), receivers: joined('receivers') });
}

function changeFor(
  { header: { dic, dcn } }: Case<RuleBody>,
  entries: readonly ResolvedEntry[],
): RuleChange {
  const origin = { inputDic: dic, dcn };
  const added = entries.flatMap(({ gaining }) => gaining ?? []);
  const removed = entries.flatMap(({ recorded }) => recorded?.rule ?? []);
  if (dic === 'LAU') return { ...origin, added };
  if (dic === 'LDU') return { ...origin, removed };
  if (dic === 'LCU') {
    const transfer = entries.some(
      ({ recorded, gaining }) => recorded && gaining && isTransfer(recorded, gaining),
    );
    return compact({ ...origin, added, removed, transfer: transfer || undefined });
  }
  const amended = entries.map(({ rule, data, stated }) =>
    dic === 'LDD' ? { rule, unset: stated } : { rule, set: data },
  );
  return { ...origin, amended };
}

function outlookFor(
  item: Item,
  displaced: readonly string[],
  change: RuleChange,
  date: CalendarDate | undefined,
): RuleProposal['outlook'] {
  const cleared = withRules(item, [], displaced);
  const changed = date
    ? { ...cleared, pendingRules: scheduleRules(item, { ...change, effectiveDate: date, date }) }
    : afterChange(cleared, change);
  const laterDates = (item.pendingRules ?? [])
    .map(({ effectiveDate }) => effectiveDate)
    .filter((each) => !date || each > date);
  return [date, ...laterDates].map((each) => [
    withRulesOn(item, each).moeRules,
    withRulesOn(changed, each).moeRules,
  ]);
}

export function proposeRules(transaction: Case<RuleBody>): RuleProposal {
  const { body, item, facts, today } = transaction;
  const before = withRulesOn(item, body.effectiveDate).moeRules;
  const assigned = body.effectiveDate ?? firstOfMonth(today);
  const entries = body.entries.map((entry): ResolvedEntry => {
    const recorded =
      body.dic === 'LAU' ? undefined : ruleNumbered(before, entry.formerRule ?? entry.rule);
    const listed = addsRules(body.dic) ? ruleFromTable(facts, entry.rule) : undefined;
    const gaining = listed && {
      ...listed,
      assigned,
      ...entry.data,
      ...carriedOver(entry, recorded),
    };
    return { ...entry, recorded, gaining };
  });
  const change = changeFor(transaction, entries);
  const joining = (change.added ?? [])
    .filter(({ rule }) => !isStorageRule(rule))
    .flatMap((rule) => ownerOf(rule) ?? []);
  const displaced = item.moeRules
    .filter((rule) => isStorageRule(rule.rule) && joining.includes(ownerOf(rule) ?? ''))
    .map(({ rule }) => rule);
  const outlook = outlookFor(item, displaced, change, body.effectiveDate);
  return { ...transaction, entries, before, change, displaced, outlook };
}
