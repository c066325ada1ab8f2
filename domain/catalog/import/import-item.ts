import { bytesToStore, MOST_DECISION_BYTES, tooMuch } from '../../kernel/size';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { same } from '../../kernel/values/objects';
import { pubLogTable } from '../codes/publog-tables';
import { restrictRecipients } from '../model/classified';
import type { ItemEvent } from '../model/events';
import { evolveAll } from '../model/fold';
import { isAssigned, type Item } from '../model/item';
import { decideOn, type Decision } from '../timeline/decision';
import { announce } from './announce';
import { type Edition, editionOf } from './edition';
import type { History } from './element-history';
import { differingKeys, valuesByKey } from './element-keys';
import { type ChangeOrObjection, type ExtractFact, type Objection, ofKind } from './extract';
import {
  formerIdentity,
  importCharacteristics,
  importDetails,
  importFreight,
} from './import-details';
import { importFutureLine, importFuturePhrases } from './import-future';
import { importIdentity } from './import-identity';
import { importCurrentLines, splitLines } from './import-lines';
import { importRules } from './import-rules';
import { importReferences, importStandardization } from './import-segments';

export interface ImportDecision extends Decision {
  readonly objections: readonly Objection[];
  /** The names of the elements that changed, on an item that was in the catalog. */
  readonly changed: readonly string[];
}

interface ImportContext {
  /** The extract's date. */
  readonly asOf?: CalendarDate;
  /** The item's events so far. They tell an old extract from a new one. */
  readonly history?: History;
}

/** The part of the decision that an extract's rows make, after the item's overdue work. */
type ImportedRows = Omit<ImportDecision, 'date' | 'overdue'>;

function changedElements(before: Item, after: Item): string[] {
  const keys = differingKeys(valuesByKey(before), valuesByKey(after));
  const names = keys.map((key) => key.replace(/ .*/, ''));
  if (!same(before.moeRules, after.moeRules)) names.push('moeRules');
  if (!same(before.pending, after.pending)) names.push('future');
  if (names.length === 0 && !same(before.lines, after.lines)) names.push('effectiveDate');
  return [...new Set(names)];
}

const noneTaken = (facts: readonly ExtractFact[], reason: string): ImportedRows => ({
  events: [],
  objections: facts.map((fact) => ({ fact, reason })),
  changed: [],
});

function notInCatalog({ niin }: Item, facts: readonly ExtractFact[]): string {
  const isHistory = ofKind(facts, 'detail').some(({ table }) => pubLogTable(table)?.isHistory);
  const advice = isHistory
    ? 'For a former item, import P_HISTORY_PICK and V_ITEM_IDENTIFICATION_HISTORY together, which give its class and its status.'
    : 'Import the file that has its class (P_FLIS_NSN) with this one, or before it.';
  return `NIIN ${niin} is not in the catalog. ${advice}`;
}

/** Records what an extract says of one item, where that differs from the record. */
export function importItem(
  recorded: Item,
  facts: readonly ExtractFact[],
  receivedOn: CalendarDate,
  { asOf, history = [] }: ImportContext = {},
): ImportDecision {
  let rows!: ImportedRows;
  const decision = decideOn(recorded, receivedOn, (item, date) => {
    rows = importRows(item, facts, editionOf(recorded, history, date, asOf));
    return rows.events;
  });
  const bytes = bytesToStore(decision.events);
  if (bytes <= MOST_DECISION_BYTES) return { ...rows, ...decision };
  const reason = `The rows of NIIN ${recorded.niin} come to ${tooMuch(bytes)}. Import them in parts.`;
  return { ...decision, ...noneTaken(facts, reason) };
}

function importRows(before: Item, facts: readonly ExtractFact[], edition: Edition): ImportedRows {
  const { date } = edition;
  let item = before;
  const events: ItemEvent[] = [];
  const objections: Objection[] = [];
  const take = (results: readonly (ChangeOrObjection | ItemEvent)[]): void => {
    const taken = results.filter((result) => 'type' in result);
    objections.push(...results.filter((result) => 'reason' in result));
    events.push(...taken);
    item = evolveAll(item, taken);
  };

  take(importIdentity(item, facts, edition));
  if (!isAssigned(item)) take(importIdentity(item, [...formerIdentity(facts), ...facts], edition));
  if (!isAssigned(item)) return noneTaken(facts, notInCatalog(item, facts));
  take(importRules(item, facts, edition));
  take(importReferences(item, facts, edition));
  take(importStandardization(item, facts, edition));
  take(importCharacteristics(item, facts, edition));
  take(importFreight(item, facts, edition));
  take(importDetails(item, facts, edition));
  const { current, future, repeats } = splitLines(facts, date);
  take(repeats);
  take(importCurrentLines(item, current, facts, edition));
  for (const fact of future) take(importFutureLine(item, fact, date));
  take(importFuturePhrases(item, facts, edition));

  const isChanged = isAssigned(before) && events.length > 0;
  const changed = isChanged ? changedElements(before, item) : [];
  if (isChanged) take(restrictRecipients(item, announce(before, item, edition)));
  return { events, objections, changed };
}
