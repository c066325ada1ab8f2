// A family is kept whole by one principle: only an LMX, which holds and checks all of its items,
// changes what the others know an item by. So any other transaction is judged on its own item alone.
import { codeTable } from '../../../kernel/code-table';
import { type Rule, rule, type RuleInfo } from '../../../kernel/rule';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { same, sortedSet } from '../../../kernel/values/objects';
import { either } from '../../../kernel/wording';
import { isCancelled } from '../../codes/niin-status';
import type { Result } from '../../intake/result';
import { type Item, nsnOf } from '../../model/item';
import type { CmdLine } from '../../model/line';
import { currentLine } from '../../model/line-schedule';
import { managerOf, type Standing, standingsOn } from '../../model/standing';
import { e413 } from '../../sources';
import { daysOfChange, itemOn } from '../../timeline/item-on';
import { isPaired, touchesFamily } from './phrases';

/** An item's place in its family on one day. */
interface Place {
  readonly item: Item;
  /** The manager or, on an item that has none, those who manage it for themselves. */
  readonly keepers: readonly Standing[];
  /** Those of their lines that have a family's phrase. */
  readonly lines: readonly CmdLine[];
}

function placeOf(item: Item): Place {
  const manager = managerOf(item);
  const inUse = isCancelled(item.status ?? '') ? [] : [{ ...item, formerRules: undefined }];
  const keepers = inUse.flatMap((each) => (manager ? [manager] : standingsOn(each)));
  const lines = keepers
    .flatMap(({ managerLine, ownLine }) => managerLine ?? ownLine ?? [])
    .flatMap((key) => currentLine(item, key) ?? [])
    .filter(({ phrases }) => phrases?.some(isPaired));
  return { item, keepers, lines };
}

/** The item's place on one day, without the transaction and with it. */
interface Day {
  readonly date: CalendarDate;
  readonly was: Place;
  readonly is: Place;
}

const known = new WeakMap<Result, Day[]>();

/** Several rules ask for the same days, so each result's are worked out once. */
function daysOf(result: Result): Day[] {
  const { today, before, after } = result;
  const days =
    known.get(result) ??
    (touchesFamily(before) || touchesFamily(after) ? daysOfChange(today, [before, after]) : []).map(
      (date) => ({ date, was: placeOf(itemOn(before, date)), is: placeOf(itemOn(after, date)) }),
    );
  known.set(result, days);
  return days;
}

type Info = Omit<RuleInfo, 'code'>;

/** A rule that is broken on the first day for which `problems` finds any. */
const onAnyDay = (info: Info, problems: (day: Day, result: Result) => string[]): Rule<Result> =>
  rule({
    code: 'UV',
    ...info,
    check: (result) =>
      daysOf(result)
        .map((day) => problems(day, result))
        .find((found) => found.length > 0)
        ?.map((message) => ({ value: nsnOf(result.after), message })),
  });

/** An item that nobody keeps, such as a cancelled one, is free of its old family. */
const outsideLmx = (info: Info, problem: (day: Day, dic: string) => string | false): Rule<Result> =>
  onAnyDay(info, (day, { header: { dic } }) =>
    [dic !== 'LMX' && day.was.keepers.length > 0 && problem(day, dic)].filter(
      (found) => found !== false,
    ),
  );

/** A rule for each line by itself. A problem that the line would have had anyway is passed over. */
const ofLines = (info: Info, problems: (line: CmdLine, place: Place) => string[]): Rule<Result> =>
  onAnyDay(info, ({ was, is }, { after }) => {
    const [old = [], found = []] = [was, is].map((place) =>
      place.lines.flatMap((line) => problems(line, place)),
    );
    return found.filter((each) => !old.includes(each)).map((each) => `${nsnOf(after)}: ${each}`);
  });

const bondsOf = ({ lines }: Place): string[] =>
  sortedSet(
    lines.flatMap(({ phrases = [] }) =>
      phrases.filter(isPaired).map(({ code, relatedNsn = '' }) => `${code} ${relatedNsn}`),
    ),
  );

const changesManager = ({ was, is }: Day): boolean =>
  was.lines.length > 0 &&
  is.lines.length > 0 &&
  managerOf(was.item)?.activity !== managerOf(is.item)?.activity;

const codesOn = ({ phrases = [] }: CmdLine): string[] => sortedSet(phrases.map(({ code }) => code));

/** The AACs that DLA gives with each phrase of a family (II.4.b(1) to (5)). */
const USUAL_ADVICE = codeTable({ E: 'V Y', F: 'V Y', G: 'D', 7: 'D', 3: 'D' });

/** The phrases of a cancellation. */
const DISCONTINUING = ['A', 'C', 'V', 'Z'];

export const FAMILY_RESULT_RULES = [
  outsideLmx(
    {
      id: 'family.kept-whole',
      source: e413('II.2.a(3) and II.4.c(1)'),
      field: 'phrases',
      summary:
        "Only an LMX takes an item into or out of a family. No transfer, withdrawal or deletion of the manager's line does.",
    },
    ({ date, was, is }) =>
      // A cancellation has a rule of its own for this.
      !isCancelled(is.item.status ?? '') &&
      !same(bondsOf(was), bondsOf(is)) &&
      `This would change the item's place in an I&S family on ${date}, and not the other items'. Change or end the family with an LMX, for that date or an earlier one.`,
  ),
  outsideLmx(
    {
      id: 'family.same-nsn',
      source: e413('III.3.a(9)(a)'),
      field: 'fsc',
      summary: 'An item does not change its class while it is in a family.',
    },
    ({ date, was, is }) =>
      is.lines.length > 0 &&
      was.item.fsc !== is.item.fsc &&
      `The item is in an I&S family on ${date}, whose other items name it by its present NSN. Remove it first, with an LMX.`,
  ),
  outsideLmx(
    {
      id: 'family.same-manager',
      source: e413('II.1.b(5) and III.3.a(9)'),
      field: 'moeRules',
      summary: 'An item of a family is transferred only in an LMX, with the others.',
    },
    (day, dic) =>
      dic !== 'LDZ' &&
      changesManager(day) &&
      `The item is in an I&S family on ${day.date}. Transfer all of its items in one LMX, or have its manager remove this one first.`,
  ),
  outsideLmx(
    {
      id: 'family.transfer-withdrawn',
      source: e413('III.3.a(9)'),
      warns: true,
      field: 'nsn',
      summary: 'The transfer of a family is withdrawn for each of its items, by an LDZ for each.',
    },
    (day, dic) =>
      dic === 'LDZ' &&
      changesManager(day) &&
      `The item is in an I&S family. Unless the transfer of its other items is withdrawn too, the family will have two managers on ${day.date}.`,
  ),
  ofLines(
    {
      id: 'family.not-discontinued',
      source: e413('II.4.b(1) and II.4.c'),
      field: 'phrases',
      summary: 'An item leaves its family before, or when, it gets phrase A, C, V or Z.',
    },
    (line) =>
      codesOn(line)
        .filter((code) => DISCONTINUING.includes(code))
        .map(
          (code) =>
            `phrase ${code} is not for an item in an I&S family. Remove the item from its family first, with an LMX.`,
        ),
  ),
  ofLines(
    {
      id: 'family.generic-advice',
      source: e413('II.4.b(6)'),
      field: 'aac',
      summary: 'A generic master, which has phrase S, has AAC W.',
    },
    (line) =>
      codesOn(line).includes('S') && line.aac !== 'W'
        ? ['phrase S is only for an item with AAC W. Give both together.']
        : [],
  ),
  ofLines(
    {
      id: 'family.usual-advice',
      source: e413('II.4.b(1) to (5)'),
      warns: true,
      field: 'aac',
      summary: "On DLA's line, phrases E and F go with AAC V or Y, and phrases G, 7 and 3 with D.",
    },
    (line, { item }) =>
      (managerOf(item)?.role === 'dla' ? codesOn(line) : []).flatMap((code) => {
        const usual = USUAL_ADVICE.get(code)?.split(' ');
        return usual && !usual.includes(line.aac ?? '')
          ? `phrase ${code} goes with AAC ${either(usual)}. An LCD changes the AAC.`
          : [];
      }),
  ),
];
