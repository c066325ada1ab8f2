import { compact, same } from '../../kernel/values/objects';
import {
  type CmdData,
  type LineKey,
  lineName,
  type Phrase,
  sameLine,
  samePhrase,
} from '../model/line';
import { type Edition, judgeWhole } from './edition';
import { phraseKey } from './element-keys';
import { type ExtractFact, type ExtractFactOf, type Objection, ofKind } from './extract';
import { overlay } from './overlay';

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
    const over = (row: typeof fact, base?: Phrase): Phrase => overlay(base, row.phrase, row.blank);
    const isOnRecord = live.length > 0 ? live.some((row) => same(over(row, old), old)) : !old;
    if (isOnRecord || fact !== (live[0] ?? alike[0])) continue;

    const statedOver = (base?: Phrase): Phrase | undefined =>
      live.length > 0 ? over(fact, base) : undefined;
    const stated = statedOver(old);
    const what = `phrase ${phrase.code} of line ${lineName(key)}`;
    const against = judgeWhole(edition, phraseKey(key, phrase), what, fact, {
      stated,
      isSaidBy: (said) => same(said, statedOver(said as Phrase | undefined)),
    });
    if (against) clashes.push(...against);
    else phrases = [...phrases.filter((each) => each !== old), ...(stated ? [stated] : [])];
  }
  return { line: compact({ ...line, phrases: phrases.length > 0 ? phrases : undefined }), clashes };
}
