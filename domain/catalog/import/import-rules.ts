import { compact, same } from '../../kernel/values/objects';
import type { Item } from '../model/item';
import type { MoeRule } from '../model/moe-rule';
import { type Edition, judgeWhole } from './edition';
import { ruleKey, withoutTableColumns } from './element-keys';
import { type ChangeOrObjection, type ExtractFact, type Objection, ofKind } from './extract';
import { groupedBy, statementOf } from './overlay';

/** A rule that the extract does not mention stays, so that a file can be loaded in parts. */
export function importRules(
  item: Item,
  facts: readonly ExtractFact[],
  edition: Edition,
): ChangeOrObjection[] {
  const recorded: MoeRule[] = [];
  const removed: string[] = [];
  const objections: Objection[] = [];
  for (const [number, rows] of groupedBy(ofKind(facts, 'moe-rule'), ({ rule }) => rule.rule)) {
    const statement = statementOf(rows, ({ rule }) => rule);
    if (!statement) continue;
    objections.push(...statement.objections);
    const old = item.moeRules.find(({ rule }) => rule === number);
    const stated = statement.over(old && withoutTableColumns(old));
    if (same(old, stated)) continue;
    const against = judgeWhole(edition, ruleKey(number), `MOE Rule ${number}`, statement.fact, {
      old,
      stated,
      isSaidBy: (said) => {
        const again = statement.over(said as MoeRule | undefined);
        return same(said, again && withoutTableColumns(again));
      },
    });
    if (against) objections.push(...against);
    else if (stated) recorded.push(stated);
    else removed.push(number);
  }
  if (recorded.length + removed.length === 0) return objections;
  const data = { date: edition.date, recorded, removed, effectiveDate: edition.changesOn };
  return [{ type: 'MoeRulesChanged', data: compact(data) }, ...objections];
}
