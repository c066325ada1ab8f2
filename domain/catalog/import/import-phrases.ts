import { compact, same } from '../../kernel/values/objects';
import { type CmdData, type LineKey, lineName, sameLine, samePhrase } from '../model/line';
import { clashReason, type Edition, judge } from './edition';
import { phraseKey } from './element-keys';
import { type ExtractFact, type ExtractFactOf, type Objection, ofKind } from './extract';

export const phrasesFor = (
  key: LineKey,
  facts: readonly ExtractFact[],
): ExtractFactOf<'phrase'>[] => ofKind(facts, 'phrase').filter((fact) => sameLine(fact.key, key));

/** The line with the extract's live phrases added, and its obsolete ones removed. */
export function withPhrases<Line extends CmdData>(
  line: Line,
  rows: readonly ExtractFactOf<'phrase'>[],
  edition: Edition,
): { line: Line; clashes: Objection[] } {
  let phrases = line.phrases ?? [];
  const clashes: Objection[] = [];
  for (const fact of rows) {
    const { key, phrase } = fact;
    const alike = rows.filter((row) => samePhrase(row.phrase, phrase));
    const live = alike.filter(({ obsolete }) => !obsolete);
    const old = phrases.find((each) => samePhrase(each, phrase));
    const isOnRecord = live.length > 0 ? live.some((row) => same(row.phrase, old)) : !old;
    if (isOnRecord || fact !== (live[0] ?? alike[0])) continue;

    const stated = live.length > 0 ? [phrase] : [];
    const judgement = judge(edition, phraseKey(key, phrase), stated[0]);
    if (judgement === 'take') phrases = [...phrases.filter((each) => each !== old), ...stated];
    if (judgement === 'clash') {
      const reason = clashReason(`phrase ${phrase.code} of line ${lineName(key)}`);
      clashes.push({ fact, reason, clash: true });
    }
  }
  return { line: compact({ ...line, phrases: phrases.length > 0 ? phrases : undefined }), clashes };
}
