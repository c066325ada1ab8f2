// Reference numbers and standardization. What an extract does not mention stays.
import { compact, same, sortedSet } from '../../kernel/values/objects';
import type { Item } from '../model/item';
import {
  referenceId,
  type ReferenceKey,
  type ReferenceNumber,
  type Standardization,
} from '../model/segments';
import { type Edition, judge, judgeWhole, objectionTo } from './edition';
import { referenceKey } from './element-keys';
import { type ChangeOrObjection, type ExtractFact, type Objection, ofKind } from './extract';
import { groupedBy, statementOf } from './overlay';

export function importReferences(
  item: Item,
  facts: readonly ExtractFact[],
  edition: Edition,
): ChangeOrObjection[] {
  const rows = ofKind(facts, 'reference');
  if (rows.length === 0) return [];
  const onRecord = new Map(item.references?.map((each) => [referenceId(each), each]));
  const recorded: ReferenceNumber[] = [];
  const removed: ReferenceKey[] = [];
  const objections: Objection[] = [];
  for (const [id, group] of groupedBy(rows, ({ reference }) => referenceId(reference))) {
    const statement = statementOf(group, ({ reference }) => reference);
    const [{ reference } = {}] = group;
    if (!statement || !reference) continue;
    objections.push(...statement.objections);
    const old = onRecord.get(id);
    const stated = statement.over(old);
    if (same(old, stated)) continue;
    const what = `reference number ${id}`;
    const against = judgeWhole(edition, referenceKey(reference), what, statement.fact, {
      old,
      stated,
      isSaidBy: (said) => same(said, statement.over(said as ReferenceNumber | undefined)),
    });
    if (against) objections.push(...against);
    else if (stated) recorded.push(stated);
    else removed.push({ cage: reference.cage, partNumber: reference.partNumber });
  }
  if (recorded.length + removed.length === 0) return objections;
  const data = { date: edition.date, recorded, removed, effectiveDate: edition.changesOn };
  return [{ type: 'ReferencesChanged', data: compact(data) }, ...objections];
}

export function importStandardization(
  { standardization: old }: Item,
  facts: readonly ExtractFact[],
  edition: Edition,
): ChangeOrObjection[] {
  const rows = ofKind(facts, 'standardization');
  // A row with a related NSN may have that other item's code, so a row without one is preferred.
  const fact = rows.findLast(({ coding, relatedNsn }) => coding.isc && !relatedNsn) ?? rows[0];
  if (!fact) return [];
  // With a new code the old relationships are dropped. With the same code, the rows add to them.
  const kept = (fact.coding.isc ?? old?.isc) === old?.isc ? old : undefined;
  const related = sortedSet([...(kept?.relatedNsns ?? []), ...rows.map((row) => row.relatedNsn)]);
  const standardization = compact<Standardization>({
    ...kept,
    ...fact.coding,
    relatedNsns: related.length > 0 ? related : undefined,
  });
  if (same(old, standardization)) return [];
  const judgement = judge(edition, 'standardization', standardization);
  if (judgement !== 'take') return [objectionTo(fact, judgement, 'the standardization decision')];
  const data = { date: edition.date, standardization, effectiveDate: edition.changesOn };
  return [{ type: 'StandardizationChanged', data: compact(data) }];
}
