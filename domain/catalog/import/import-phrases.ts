import { compact, omit, same } from '../../kernel/values/objects';
import { PHRASE_CODES, SERVICE_PHRASES } from '../codes/phrase-codes';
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

type PhraseRow = ExtractFactOf<'phrase'>;

/** A file with no column for the document is about the recorded phrases that have one. */
function withDocuments(row: PhraseRow, recorded: readonly Phrase[]): PhraseRow[] {
  const { phrase, blank } = row;
  if (phrase.technicalDocument ?? blank?.includes('technicalDocument')) return [row];
  const meant = recorded.filter(
    ({ technicalDocument, ...each }) => technicalDocument && samePhrase(each, phrase),
  );
  if (meant.length === 0 || (row.obsolete && meant.length > 1)) return [row];
  return meant.map(({ technicalDocument }) => ({
    ...row,
    phrase: { ...phrase, technicalDocument },
  }));
}

/** A row's words stand in for data that it lacks, and are not needed where the record has that data. */
function over({ phrase, blank }: PhraseRow, base?: Phrase): Phrase {
  const laid = overlay(base, phrase, blank);
  const needs = SERVICE_PHRASES.includes(laid.code)
    ? undefined
    : PHRASE_CODES.get(laid.code)?.needs;
  const isWhole = base && !base.statement && needs?.every((field) => laid[field] !== undefined);
  return isWhole ? omit(laid, 'statement') : laid;
}

/** The line with the extract's live phrases added, and its obsolete ones removed. */
export function withPhrases<Line extends CmdData>(
  line: Line,
  given: readonly PhraseRow[],
  edition: Edition,
): { line: Line; clashes: Objection[] } {
  let phrases = line.phrases ?? [];
  const rows = given.flatMap((row) => withDocuments(row, phrases));
  const clashes: Objection[] = [];
  for (const fact of rows) {
    const { key, phrase } = fact;
    const alike = rows.filter((row) => samePhrase(row.phrase, phrase));
    const live = alike.filter(({ obsolete }) => !obsolete);
    const old = phrases.find((each) => samePhrase(each, phrase));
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
