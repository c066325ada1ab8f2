// Characteristics, freight and the details of an item. What an extract does not mention stays.
import { compact, same } from '../../kernel/values/objects';
import { parseFsc, parseNiin } from '../../kernel/values/stock-number';
import { FREIGHT } from '../elements/freight';
import { withCharacteristics } from '../families/characteristics/family';
import type { DetailRow } from '../model/details';
import type { Item } from '../model/item';
import type { Characteristic, Freight } from '../model/segments';
import { changedTables } from './detail-rows';
import { type Edition, judge, objectionTo } from './edition';
import { characteristicKey } from './element-keys';
import { type ChangeOrObjection, type ExtractFact, type Objection, ofKind } from './extract';
import { groupedBy, statementOf } from './overlay';

/** An item has one reply for each requirement, so those of several rows are joined. */
export function importCharacteristics(
  { characteristics: recorded = [] }: Item,
  facts: readonly ExtractFact[],
  edition: Edition,
): ChangeOrObjection[] {
  const taken: Characteristic[] = [];
  const objections: Objection[] = [];
  const all = ofKind(facts, 'characteristic');
  for (const [mrc, rows] of groupedBy(all, ({ characteristic }) => characteristic.mrc)) {
    const old = recorded.find((each) => each.mrc === mrc);
    const values = rows.map(({ characteristic }) => characteristic);
    const requirement = values.find((each) => each.requirement)?.requirement ?? old?.requirement;
    const reply = [...new Set(values.map((each) => each.reply))].join('; ');
    const stated = compact({ mrc, requirement, reply });
    if (same(old, stated)) continue;
    const judgement = judge(edition, characteristicKey(mrc), stated);
    if (judgement === 'take') taken.push(stated);
    else objections.push(...rows.map((fact) => objectionTo(fact, judgement, `reply ${mrc}`)));
  }
  if (taken.length === 0) return objections;
  const characteristics = withCharacteristics(recorded, taken);
  const data = { date: edition.date, characteristics, effectiveDate: edition.changesOn };
  return [{ type: 'CharacteristicsChanged', data: compact(data) }, ...objections];
}

const lackedBy = (freight: Partial<Freight>): string[] =>
  Object.entries(FREIGHT.fields)
    .filter(([field, shape]) => 'required' in shape && !(field in freight))
    .map(([field]) => field);

/** Segment G is whole or absent. A row that is less than whole stays among the item's details. */
export function importFreight(
  { freight: old }: Item,
  facts: readonly ExtractFact[],
  edition: Edition,
): ChangeOrObjection[] {
  const statement = statementOf(ofKind(facts, 'freight'), ({ freight }) => freight);
  const stated = statement?.over(old);
  if (!statement || !stated || same(old, stated)) return [];
  const { fact } = statement;
  const lacked = lackedBy(stated);
  if (lacked.length > 0) {
    const reason = `The row is kept, but the item's freight data stays as it is. Give ${lacked.join(', ')} to have it replaced.`;
    return old ? [{ fact, reason, warning: true }] : [];
  }
  const judgement = judge(edition, 'freight', stated);
  if (judgement !== 'take') return [objectionTo(fact, judgement, 'the freight data')];
  const data = { date: edition.date, freight: stated as Freight, effectiveDate: edition.changesOn };
  return [{ type: 'FreightChanged', data: compact(data) }];
}

export function importDetails(
  item: Item,
  facts: readonly ExtractFact[],
  edition: Edition,
): ChangeOrObjection[] {
  const stated = ofKind(facts, 'detail');
  const details: Record<string, DetailRow[]> = {};
  const objections: Objection[] = [];
  for (const [table, rows] of changedTables(item.details, stated)) {
    const judgement = judge(edition, table, rows);
    const fact = stated.find((each) => each.table === table);
    if (judgement === 'take') details[table] = rows;
    else if (fact) objections.push(objectionTo(fact, judgement, `the values of ${table}`));
  }
  if (Object.keys(details).length === 0) return objections;
  const data = { date: edition.date, details, effectiveDate: edition.changesOn };
  return [{ type: 'DetailsChanged', data: compact(data) }, ...objections];
}

/** An item that only the history tables know. They must give its status, or it would pass for active. */
export function formerIdentity(facts: readonly ExtractFact[]): ExtractFact[] {
  const rows = ofKind(facts, 'detail');
  const valueIn = (table: string, column: string): string | undefined =>
    rows.find((each) => each.table === table && each.row[column])?.row[column];
  const fsc = parseFsc(valueIn('P_HISTORY_PICK', 'FSC') ?? '');
  const status = valueIn('V_ITEM_IDENTIFICATION_HISTORY', 'NIIN_STATUS_CODE');
  if (!fsc.ok || !status) return [];
  const replacement = parseNiin(valueIn('V_MANAGEMENT_HISTORY', 'REPLACEMENT_NIIN') ?? '');
  const identity = compact({
    fsc: fsc.value,
    status,
    itemName: valueIn('P_HISTORY_PICK', 'ITEM_NAME'),
    inc: valueIn('P_HISTORY_PICK', 'INC'),
    replacementNiin: replacement.ok ? replacement.value : undefined,
  });
  return [{ kind: 'identity', identity }];
}
