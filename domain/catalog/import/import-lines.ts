import { type CalendarDate, later } from '../../kernel/values/calendar-date';
import { compareText, same } from '../../kernel/values/objects';
import type { Item } from '../model/item';
import {
  CMD_FIELDS,
  type CmdField,
  type CmdLine,
  dataOf,
  keyOf,
  type LineKey,
  lineName,
  sameLine,
} from '../model/line';
import { amend, amendment, carriedForward } from '../model/line-change';
import { currentLine, dcnsOf, lineOn, pendingOn } from '../model/line-schedule';
import { type Edition, judge, objectionTo, type Refusal } from './edition';
import { fieldKey } from './element-keys';
import {
  type ChangeOrObjection,
  type ExtractFact,
  type ExtractFactOf,
  type Objection,
  ofKind,
} from './extract';
import { setsField } from './import-future';
import { phrasesFor, withPhrases } from './import-phrases';
import { disputedFields, overlay } from './overlay';

type LineFact = ExtractFactOf<'line'>;

/** A line with no date is older than any that has one. */
const dateOf = (line: CmdLine): string => line.effectiveDate ?? '';

/** Sorts rows by date. Of two that disagree on one line and date, the first counts. */
export function splitLines(
  facts: readonly ExtractFact[],
  today: CalendarDate,
): { current: LineFact[]; future: LineFact[]; repeats: Objection[] } {
  const kept: LineFact[] = [];
  const repeats: Objection[] = [];
  for (const fact of ofKind(facts, 'line')) {
    const first = kept.find(
      ({ line }) => sameLine(line, fact.line) && dateOf(line) === dateOf(fact.line),
    );
    if (!first) kept.push(fact);
    else if (disputedFields(first.line, fact.line).length === 0) {
      const blank = [...(first.blank ?? []), ...(fact.blank ?? [])];
      kept[kept.indexOf(first)] = { ...first, line: { ...first.line, ...fact.line }, blank };
    } else {
      repeats.push({
        fact,
        reason: `An earlier row gives other values for line ${lineName(fact.line)} on the same date.`,
      });
    }
  }
  kept.sort((a, b) => compareText(dateOf(a.line), dateOf(b.line)));
  return {
    current: kept.filter(({ line }) => dateOf(line) <= today),
    future: kept.filter(({ line }) => dateOf(line) > today),
    repeats,
  };
}

const recordLine = (cmd: CmdLine, date: CalendarDate): ChangeOrObjection => ({
  type: 'CmdRecorded',
  data: { date, cmd, dcns: [] },
});

/** Applies a row that is dated no later than the recorded line, judging each element by itself. */
function withElements(
  recorded: CmdLine,
  fact: LineFact | undefined,
  edition: Edition,
): { line: CmdLine; clashes: Objection[] } {
  if (!fact) return { line: recorded, clashes: [] };
  const row = { date: fact.line.effectiveDate, key: fieldKey(recorded, 'cmd') };
  const taken: Partial<Record<CmdField, string>> = {};
  const refused = new Map<Refusal['kind'], { refusal: Refusal; fields: string[] }>();
  for (const field of CMD_FIELDS) {
    const value = fact.line[field];
    if (value === undefined || value === recorded[field]) continue;
    const refusal = judge(edition, fieldKey(recorded, field), value, row);
    if (refusal === 'take') taken[field] = value;
    else {
      const { fields = [] } = refused.get(refusal.kind) ?? {};
      refused.set(refusal.kind, { refusal, fields: [...fields, field] });
    }
  }
  return {
    line: { ...recorded, ...taken } as CmdLine,
    clashes: [...refused.values()].map(({ refusal, fields }) =>
      objectionTo(fact, refusal, `${fields.join(', ')} of line ${lineName(recorded)}`),
    ),
  };
}

/** Warns of each imported value that a pending local transaction will overwrite on its date. */
function pendingClashes(item: Item, line: CmdLine, fact: LineFact | undefined): Objection[] {
  const recorded = currentLine(item, line);
  if (!recorded || !fact) return [];
  return pendingOn(item, line).flatMap(({ changes, effectiveDate }): Objection[] => {
    const local = changes.filter(({ dcn }) => dcn);
    const then = lineOn(item, line, effectiveDate);
    const fields = CMD_FIELDS.filter(
      (field) => ![recorded[field], then?.[field]].includes(line[field]) && setsField(local, field),
    );
    const reason = `${dcnsOf(local).join(', ')} is pending on line ${lineName(line)}, and will replace this row's ${fields.join(', ')} on ${effectiveDate}.`;
    return fields.length > 0 ? [{ fact, reason, clash: true, taken: true }] : [];
  });
}

/**
 * Records a line whose values changed while its date did not. The change is dated from the extract,
 * so that a query as of an earlier month still gives the old values.
 */
function recordAmended(
  item: Item,
  recorded: CmdLine,
  line: CmdLine,
  edition: Edition,
): ChangeOrObjection[] {
  const { date, changesOn } = edition;
  if (same(line, recorded)) return [];
  if (!changesOn) return [recordLine(line, date)];
  const effectiveDate = later(changesOn, recorded.effectiveDate);
  if (effectiveDate <= date) return [recordLine({ ...line, effectiveDate }, date)];

  const change = amendment(recorded, line);
  const then = lineOn(item, line, effectiveDate);
  if (!then || same(amend(then, change), dataOf(then))) return [];
  const data = { date, ...keyOf(line), effectiveDate, change, imported: dataOf(line) };
  return [{ type: 'CmdScheduled', data }];
}

/** A later row replaces the line, but for the elements that its file has no column for. */
function lineAfterRow(before: CmdLine | undefined, { line, blank }: LineFact): CmdLine {
  if (!before || !line.effectiveDate) return line;
  const data = overlay(carriedForward(before, line.effectiveDate), dataOf(line), blank);
  return { ...keyOf(line), effectiveDate: line.effectiveDate, ...dataOf(data) };
}

function importLine(
  item: Item,
  key: LineKey,
  rows: readonly LineFact[],
  facts: readonly ExtractFact[],
  edition: Edition,
): ChangeOrObjection[] {
  const recorded = currentLine(item, key);
  const deletedOn = edition.last.get(fieldKey(key, 'cmd'))?.effectiveDate;
  const since = recorded ? dateOf(recorded) : deletedOn;
  const newer = rows.filter(({ line }) => since === undefined || dateOf(line) > since);
  const latest = rows.at(-1);
  const phraseRows = phrasesFor(key, facts);

  if (latest && newer.length > 0) {
    const lines: CmdLine[] = [];
    for (const row of newer) lines.push(lineAfterRow(lines.at(-1) ?? recorded, row));
    const { line, clashes } = withPhrases(lines.pop() ?? latest.line, phraseRows, edition);
    const events = [...lines, line].map((each) => recordLine(each, edition.date));
    return [...events, ...clashes, ...pendingClashes(item, line, latest)];
  }
  if (!recorded) {
    const reason = `Not taken: line ${lineName(key)} was deleted on ${deletedOn ?? ''}. To have it back, give the row a later effective date.`;
    return latest ? [{ fact: latest, reason, warning: true }] : [];
  }
  const valued = withElements(recorded, latest, edition);
  const { line, clashes } = withPhrases(valued.line, phraseRows, edition);
  const events = recordAmended(item, recorded, line, edition);
  return [...events, ...valued.clashes, ...clashes, ...pendingClashes(item, line, latest)];
}

/** The lines that are in effect, with their phrases. */
export function importCurrentLines(
  item: Item,
  rows: readonly LineFact[],
  facts: readonly ExtractFact[],
  edition: Edition,
): ChangeOrObjection[] {
  const keys = [...rows.map(({ line }) => line), ...item.lines];
  return [...new Map(keys.map((key) => [lineName(key), key]))]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([, key]) => {
      const own = rows.filter(({ line }) => sameLine(line, key));
      return importLine(item, key, own, facts, edition);
    });
}
