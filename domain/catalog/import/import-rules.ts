import { compact, same } from '../../kernel/values/objects';
import type { Item } from '../model/item';
import type { MoeRule } from '../model/moe-rule';
import { clashReason, type Edition, judge } from './edition';
import { ruleKey, withoutTableColumns } from './element-keys';
import { type ChangeOrObjection, type ExtractFact, ofKind } from './extract';

/** A rule that the extract does not mention stays, so that a file can be loaded in parts. */
export function importRules(
  item: Item,
  facts: readonly ExtractFact[],
  edition: Edition,
): ChangeOrObjection[] {
  const rows = ofKind(facts, 'moe-rule');
  // A live row outranks an obsolete one for the same rule.
  rows.sort((a, b) => Number(!a.obsolete) - Number(!b.obsolete));
  const recorded: MoeRule[] = [];
  const removed: string[] = [];
  const clashes: ChangeOrObjection[] = [];
  for (const [number, fact] of new Map(rows.map((row) => [row.rule.rule, row]))) {
    const old = item.moeRules.find(({ rule }) => rule === number);
    const stated = fact.obsolete ? undefined : fact.rule;
    if (same(old, stated)) continue;
    const judgement = judge(edition, ruleKey(number), stated && withoutTableColumns(stated));
    if (judgement === 'take' && stated) recorded.push(stated);
    else if (judgement === 'take') removed.push(number);
    // It is no clash if the row agrees with the transaction and only has more columns.
    else if (
      judgement === 'clash' &&
      !(old && stated && same({ ...stated, ...old }, { ...old, ...stated }))
    )
      clashes.push({ fact, reason: clashReason(`MOE Rule ${number}`), clash: true });
  }
  if (recorded.length + removed.length === 0) return clashes;
  const data = { date: edition.date, recorded, removed, effectiveDate: edition.changesOn };
  return [{ type: 'MoeRulesChanged', data: compact(data) }, ...clashes];
}
