import { compact, same } from '../../kernel/values/objects';
import type { Item } from '../model/item';
import type { MoeRule } from '../model/moe-rule';
import { type Edition, judge, localStands } from './edition';
import { type ExtractFact, ofKind, type Result } from './extract';
import { ownPart, ruleKey } from './origins';

/** A rule that the extract does not mention stays, so that a file can be loaded in parts. */
export function importRules(item: Item, facts: readonly ExtractFact[], edition: Edition): Result[] {
  const rows = ofKind(facts, 'moe-rule');
  // A live row outranks an obsolete one for the same rule.
  rows.sort((a, b) => Number(!a.obsolete) - Number(!b.obsolete));
  const recorded: MoeRule[] = [];
  const removed: string[] = [];
  const clashes: Result[] = [];
  for (const [number, fact] of new Map(rows.map((row) => [row.rule.rule, row]))) {
    const old = item.moeRules.find(({ rule }) => rule === number);
    const stated = fact.obsolete ? undefined : fact.rule;
    if (same(old, stated)) continue;
    const verdict = judge(edition, ruleKey(number), stated && ownPart(stated));
    if (verdict === 'take' && stated) recorded.push(stated);
    else if (verdict === 'take') removed.push(number);
    // A row may give more columns than the transaction did, and agree with it.
    else if (
      verdict === 'clash' &&
      !(old && stated && same({ ...stated, ...old }, { ...old, ...stated }))
    )
      clashes.push({ fact, reason: localStands(`MOE Rule ${number}`), clash: true });
  }
  if (recorded.length + removed.length === 0) return clashes;
  const data = { date: edition.date, recorded, removed, effectiveDate: edition.changesOn };
  return [{ type: 'MoeRulesChanged', data: compact(data) }, ...clashes];
}
