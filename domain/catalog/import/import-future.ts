import type { CalendarDate } from '../../kernel/values/calendar-date';
import { omit, same } from '../../kernel/values/objects';
import type { Item } from '../model/item';
import { CMD_FIELDS, type CmdData, type CmdField, dataOf, keyOf, lineName } from '../model/line';
import { amendment, carriedForward, type CmdChange } from '../model/line-change';
import {
  currentLine,
  dcnsOf,
  isEntry,
  lineOn,
  type PendingChange,
  pendingOn,
} from '../model/line-schedule';
import type { Edition } from './edition';
import { fieldKey } from './element-keys';
import { type ChangeOrObjection, type ExtractFact, type ExtractFactOf, ofKind } from './extract';
import { phrasesFor, withPhrases } from './import-phrases';

export const setsField = (changes: readonly PendingChange[], field: CmdField): boolean =>
  changes.some(
    ({ change }) =>
      change.kind !== 'amend' || change.set?.[field] !== undefined || change.unset?.includes(field),
  );

/**
 * The item without its pending local transactions. An extract cannot know of them, so its rows are
 * compared with this.
 */
const withoutLocalChanges = (item: Item): Item => ({
  ...item,
  pending: item.pending.map((entry) => ({
    ...entry,
    changes: entry.changes.filter(({ dcn }) => !dcn),
  })),
});

/**
 * Schedules a future row as a change of only the elements that differ, so that the line keeps what
 * earlier-dated changes set. Where a local transaction for the same date sets an element, its value
 * stands.
 */
export function importFutureLine(
  item: Item,
  fact: ExtractFactOf<'line'>,
  date: CalendarDate,
): ChangeOrObjection[] {
  const { effectiveDate } = fact.line;
  if (!effectiveDate) return [];
  const key = keyOf(fact.line);
  const imported = dataOf(fact.line);
  const changes = item.pending.find((entry) => isEntry(entry, key, effectiveDate))?.changes ?? [];
  const local = changes.filter(({ dcn }) => dcn);
  const line = lineOn(item, key, effectiveDate);
  const setLocally = CMD_FIELDS.filter((field) => setsField(local, field));
  const disputed = setLocally.filter(
    (field) => imported[field] && imported[field] !== line?.[field],
  );
  const values = disputed.map((field) => `${field} ${imported[field] ?? ''}`).join(', ');
  const reason = `${dcnsOf(local).join(', ')} is pending on line ${lineName(key)} for ${effectiveDate}, and stands against this row's ${values}.`;
  const clashes: ChangeOrObjection[] = values ? [{ fact, reason, clash: true }] : [];

  const base = line && lineOn(withoutLocalChanges(item), key, effectiveDate);
  const from = base && carriedForward(base, effectiveDate);
  const stated: CmdData = omit(imported, ...setLocally);
  const isNoNews = from ? same({ ...from, ...stated }, from) : local.length > 0;
  if (changes.length > 0 && isNoNews) return clashes;
  if (same(changes.findLast((each) => each.imported)?.imported, imported)) return clashes;
  const change: CmdChange = from
    ? amendment(from, { ...from, ...stated })
    : { kind: 'replace', cmd: imported };
  return [
    { type: 'CmdScheduled', data: { date, ...key, effectiveDate, change, imported } },
    ...clashes,
  ];
}

/** Imports the phrases of lines that exist only in the future file. */
export function importFuturePhrases(
  item: Item,
  facts: readonly ExtractFact[],
  edition: Edition,
): ChangeOrObjection[] {
  const keys = new Map(ofKind(facts, 'phrase').map(({ key }) => [lineName(key), key]));
  return [...keys.values()].flatMap((key): ChangeOrObjection[] => {
    if (currentLine(item, key)) return [];
    const rows = phrasesFor(key, facts);
    const effectiveDate = pendingOn(item, key)[0]?.effectiveDate;
    const future = effectiveDate && lineOn(item, key, effectiveDate);
    if (future) {
      const { line, clashes } = withPhrases(future, rows, edition);
      if (same(line, future)) return clashes;
      const change = amendment(future, line);
      const data = { date: edition.date, ...key, effectiveDate, change, imported: dataOf(line) };
      return [{ type: 'CmdScheduled', data }, ...clashes];
    }
    const wasDeleted = edition.last.has(fieldKey(key, 'cmd'));
    const reason = `NIIN ${item.niin} has no line ${lineName(key)} for this phrase. Import its management data too.`;
    return rows
      .filter(({ obsolete }) => !obsolete && !wasDeleted)
      .map((fact) => ({ fact, reason }));
  });
}
