// Reference numbers and standardization. What an extract does not mention stays.
import { compact, same, sortedSet } from '../../kernel/values/objects';
import type { Item } from '../model/item';
import {
  referenceId,
  type ReferenceKey,
  type ReferenceNumber,
  type Standardization,
} from '../model/segments';
import { clashReason, type Edition, judge } from './edition';
import { referenceKey } from './element-keys';
import { type ChangeOrObjection, type ExtractFact, ofKind } from './extract';

export function importReferences(
  item: Item,
  facts: readonly ExtractFact[],
  edition: Edition,
): ChangeOrObjection[] {
  const rows = ofKind(facts, 'reference');
  if (rows.length === 0) return [];
  // A live row outranks an obsolete one for the same number.
  rows.sort((a, b) => Number(!a.obsolete) - Number(!b.obsolete));
  const onRecord = new Map(item.references?.map((each) => [referenceId(each), each]));
  const recorded: ReferenceNumber[] = [];
  const removed: ReferenceKey[] = [];
  const clashes: ChangeOrObjection[] = [];
  for (const [id, fact] of new Map(rows.map((row) => [referenceId(row.reference), row]))) {
    const { reference, obsolete } = fact;
    const [old, stated] = [onRecord.get(id), obsolete ? undefined : reference];
    if (same(old, stated)) continue;
    const judgement = judge(edition, referenceKey(reference), stated);
    // It is no clash if the row agrees with the transaction and only has more columns.
    const agrees = old && stated && same({ ...stated, ...old }, { ...old, ...stated });
    if (judgement === 'take' && stated) recorded.push(stated);
    else if (judgement === 'take')
      removed.push({ cage: reference.cage, partNumber: reference.partNumber });
    else if (judgement === 'clash' && !agrees)
      clashes.push({ fact, reason: clashReason(`reference number ${id}`), clash: true });
  }
  if (recorded.length + removed.length === 0) return clashes;
  const data = { date: edition.date, recorded, removed, effectiveDate: edition.changesOn };
  return [{ type: 'ReferencesChanged', data: compact(data) }, ...clashes];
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
  if (judgement === 'clash')
    return [{ fact, reason: clashReason('the standardization decision'), clash: true }];
  const data = { date: edition.date, standardization, effectiveDate: edition.changesOn };
  return judgement === 'take' ? [{ type: 'StandardizationChanged', data: compact(data) }] : [];
}
