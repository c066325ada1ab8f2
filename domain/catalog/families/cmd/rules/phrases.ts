import { codeTable } from '../../../../kernel/code-table';
import { type Finding, rule } from '../../../../kernel/rule';
import { same, sortedSet } from '../../../../kernel/values/objects';
import { niinOf } from '../../../../kernel/values/stock-number';
import { either } from '../../../../kernel/wording';
import { LMX_ONLY_PHRASES, PHRASE_CODES, type RelatedData } from '../../../codes/phrase-codes';
import { PHRASE_ELEMENTS } from '../../../elements/management-data';
import { type CmdData, type Phrase, samePhrase } from '../../../model/line';
import { currentLine } from '../../../model/line-schedule';
import { a162, e413, vol6 } from '../../../sources';
import { managersLineFor } from '../submission';
import type { BodyContext, LineContext } from './context';

const MOST_PHRASES = 50;

const hasPhrase = (line: CmdData | undefined, phrase: Phrase): boolean =>
  line?.phrases?.some((each) => same(each, phrase)) ?? false;

/** Judges each phrase that is new to the item. One that is on record may always be repeated. */
const eachNewPhrase =
  (judge: (phrase: Phrase, context: BodyContext) => Finding | Finding[] | undefined) =>
  (context: BodyContext): Finding[] =>
    (context.body.dic === 'LDD' ? [] : (context.body.cmd.phrases ?? []))
      .filter((phrase) => !context.item.lines.some((line) => hasPhrase(line, phrase)))
      .flatMap((phrase) => judge(phrase, context) ?? []);

export const PHRASE_RULES = [
  rule<BodyContext>({
    id: 'cmd.phrase.listed',
    source: vol6('app. 6-2-D, part 6'),
    code: 'IV',
    field: 'phrases',
    summary: 'Each phrase code is in the table.',
    check: eachNewPhrase(({ code }) =>
      PHRASE_CODES.has(code)
        ? undefined
        : {
            value: code,
            message: `There is no phrase code ${code}. Use one of ${[...PHRASE_CODES.keys()].join(' ').trim()}.`,
          },
    ),
  }),
  rule<BodyContext>({
    id: 'cmd.phrase.related-data',
    source: e413('II.4'),
    code: 'MI',
    summary: 'A phrase has the related data that its code needs.',
    check: eachNewPhrase((phrase) =>
      PHRASE_CODES.get(phrase.code)
        ?.needs.filter((field) => phrase[field] === undefined)
        .map((field) => ({
          field,
          message: `Phrase ${phrase.code} needs its ${PHRASE_ELEMENTS[field].name}. Give ${field}.`,
        })),
    ),
  }),
  rule<BodyContext>({
    id: 'cmd.phrase.unrelated-data',
    source: a162('note 40'),
    code: 'UV',
    summary: 'A phrase has no data that its code does not use.',
    check: eachNewPhrase(({ code, ...related }) => {
      const listed = PHRASE_CODES.get(code);
      return (Object.keys(related) as RelatedData[])
        .filter((field) => listed && ![...listed.needs, ...listed.allows].includes(field))
        .map((field) => ({
          field,
          value: related[field],
          message: `Phrase ${code} has no ${PHRASE_ELEMENTS[field].name}. Leave ${field} out.`,
        }));
    }),
  }),
  rule<BodyContext>({
    id: 'cmd.phrase.other-item',
    source: e413('II.4'),
    code: 'UV',
    field: 'relatedNsn',
    summary: 'A related NSN is another item, except after a change of class (phrases D and X).',
    check: eachNewPhrase(({ code, relatedNsn }, { item }) =>
      relatedNsn && niinOf(relatedNsn) === item.niin && code !== 'D' && code !== 'X'
        ? {
            value: relatedNsn,
            message: `Phrase ${code} points at this same item. Give the other item's NSN.`,
          }
        : undefined,
    ),
  }),
  rule<BodyContext>({
    id: 'cmd.phrase.repeated',
    source: e413('II.4'),
    code: 'SM',
    field: 'phrases',
    summary: 'A transaction gives each phrase once.',
    check: ({
      body: {
        cmd: { phrases = [] },
      },
    }) =>
      phrases
        .filter((phrase, index) => phrases.findIndex((each) => samePhrase(each, phrase)) < index)
        .map(({ code }) => ({
          value: code,
          message: `Phrase ${code} is given twice. Remove one.`,
        })),
  }),
];

/** The AACs that go with a phrase which closes an item out at DLA. */
const ADVICE_OF_PHRASE = codeTable({ M: 'Y', P: 'V Y', Q: 'F' });

function unadvised(line: CmdData | undefined): string[] {
  return sortedSet(line?.phrases?.map(({ code }) => code) ?? []).flatMap((code) => {
    const due = ADVICE_OF_PHRASE.get(code)?.split(' ');
    return due && !due.includes(line?.aac ?? '')
      ? `Phrase ${code} goes with AAC ${either(due)}, not ${line?.aac ?? 'blank'}. Give both together.`
      : [];
  });
}

export const PHRASE_LINE_RULES = [
  rule<LineContext>({
    id: 'cmd.phrase.advice',
    since: 2,
    source: e413('III.3.c(8), III.3.d(3) and III.3.e(5)'),
    code: 'UV',
    field: 'aac',
    summary: "On DLA's line, phrase M goes with AAC Y, phrase P with V or Y, and phrase Q with F.",
    check: ({ standing, touches, recorded, proposed }) =>
      standing.role === 'dla' && touches('aac', 'phrases')
        ? unadvised(proposed).filter((problem) => !unadvised(recorded).includes(problem))
        : undefined,
  }),
  rule<LineContext>({
    id: 'cmd.phrase.limit',
    source: vol6('6.2.11.d'),
    code: 'IV',
    field: 'phrases',
    summary: 'A line has at most 50 phrases.',
    check: ({ touches, proposed }) => {
      const count = proposed?.phrases?.length ?? 0;
      return touches('phrases') && count > MOST_PHRASES
        ? {
            value: count,
            message: `The line would have ${count} phrases. Keep it to ${MOST_PHRASES}.`,
          }
        : undefined;
    },
  }),
  rule<LineContext>({
    id: 'cmd.phrase.family',
    source: e413('II.2.a(3)'),
    code: 'UV',
    field: 'phrases',
    summary:
      "Only an LMX changes phrases E, F, G, J, S, 3 and 7. A Service may copy the manager's.",
    check: (context) => {
      const { touches, item, key, recorded, proposed } = context;
      if (!touches('phrases') || context.packaged?.includes('LMX')) return undefined;
      const managersKey = managersLineFor(context, key);
      const managers = managersKey && currentLine(context.then, managersKey);
      const onRecord = (phrase: Phrase): boolean =>
        hasPhrase(recorded, phrase) ||
        hasPhrase(managers, phrase) ||
        (!recorded && item.lines.some((line) => hasPhrase(line, phrase)));
      const added = (proposed?.phrases ?? []).filter((phrase) => !onRecord(phrase));
      const removed = (recorded?.phrases ?? []).filter(
        (phrase) => !hasPhrase(proposed, phrase) && (!managers || hasPhrase(managers, phrase)),
      );
      return [...added, ...removed]
        .filter(({ code }) => LMX_ONLY_PHRASES.includes(code))
        .map(({ code }) => ({
          value: code,
          message: `Phrase ${code} binds an I&S family, which only an LMX can change. Keep it as it is recorded.`,
        }));
    },
  }),
];
