// LMX: transactions on several items of an I&S family, under one DCN. All are approved, or none.
import { rule, type Violation } from '../../../kernel/rule';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { compact, sortedSet } from '../../../kernel/values/objects';
import type { Niin } from '../../../kernel/values/stock-number';
import { MOE } from '../../codes/organizations';
import { barredAsClassified, concluded, LOCKED } from '../../intake/admission';
import { citedItem, itemIn } from '../../intake/cited';
import { replyTo } from '../../intake/header';
import { input } from '../../intake/input-type';
import { ITEM_CLASS } from '../../intake/item-rules';
import {
  type Order,
  type RequestCase,
  type RequestEvent,
  requestFamily,
} from '../../intake/request';
import type { ItemEvent } from '../../model/events';
import { evolveAll } from '../../model/fold';
import type { Item } from '../../model/item';
import { type LineKey, type Phrase, sameLine } from '../../model/line';
import { type ArmyOnFamily, lineOn } from '../../model/line-schedule';
import { moeOf } from '../../model/moe-rule';
import { isAnswer, KNA, KRE } from '../../model/outputs/answers';
import { withRulesOn } from '../../model/rule-schedule';
import { managerOf } from '../../model/standing';
import { violations } from '../../model/violations';
import { e413 } from '../../sources';
import { cmdFamily } from '../cmd/family';
import { moeRuleFamily, ruleElementFamily } from '../moe-rules/family';
import { decidePackage } from '../package/family';
import { membersReader, type Package, packageBody } from '../package/members';
import { relatedNiins } from './phrases';
import { FAMILY_RULES, type FamilyLine } from './rules';

const MEMBERS = [moeRuleFamily, ruleElementFamily, cmdFamily];

type Edit = RequestCase<Package>;

const ONE_FAMILY = rule<Edit>({
  id: 'family.package',
  source: e413('II.2.c'),
  code: 'UV',
  field: 'transactions',
  summary: 'An LMX has one effective date, and a transaction for the item that its header names.',
  check: ({ header, body }) => [
    ...(new Set(body.map(({ effectiveDate }) => effectiveDate)).size > 1
      ? ['A family changes on one date. Give effectiveDate once, in the header.']
      : []),
    ...(body.some(({ number }) => number.niin === header.niin)
      ? []
      : ["No transaction is for the header's item. Give the master's NSN in the header."]),
  ],
});

const niinsIn = (members: Package): Niin[] => sortedSet(members.map(({ number }) => number.niin));

/** One item's part, decided as an LMD would be. */
function decidePart(edit: Edit, niin: Niin): { errors: readonly Violation[]; events: ItemEvent[] } {
  const item = itemIn(edit, niin);
  const body = edit.body.filter(({ number }) => number.niin === niin);
  const headers = body.map(({ number }) => ({ ...edit.header, fsc: undefined, ...number }));
  const header = headers[0] ?? { ...edit.header, niin };
  const classified = barredAsClassified({ header, item });
  if (classified) return { errors: [classified], events: [] };
  const errors = [
    ...violations([LOCKED], { header, item }),
    ...headers.flatMap((each) => violations([ITEM_CLASS], { header: each, item })),
  ];
  const decided = decidePackage({ ...edit, header, body, item, errors });
  const answer = decided.find(isAnswer);
  return {
    errors: answer?.type === 'KNA' ? [] : (answer?.data.errors ?? []),
    events: decided.filter((event) => event !== answer),
  };
}

const linesChangedBy = (events: readonly ItemEvent[]): LineKey[] =>
  events.flatMap(({ type, data }): LineKey | [] => {
    if (type === 'CmdRecorded') return data.cmd.generatedBy ? [] : data.cmd;
    return (type === 'CmdScheduled' || type === 'CmdDeleted') && !data.generatedBy ? data : [];
  });

const phrasesOn = (item: Item, key: LineKey | undefined, date: CalendarDate): readonly Phrase[] =>
  (key && lineOn(item, key, date)?.phrases) ?? [];

/** Each changed line, on the package's date and on each later one for which the family has something pending. */
function familyLines(edit: Edit, orders: readonly Order[]): FamilyLine[] {
  const after = (niin: Niin): Item =>
    evolveAll(itemIn(edit, niin), orders.find((each) => each.niin === niin)?.events ?? []);
  const from = edit.body[0]?.effectiveDate ?? edit.today;
  const dates = sortedSet([
    from,
    ...orders.flatMap(({ niin }) => after(niin).pending.map(({ effectiveDate }) => effectiveDate)),
  ]).filter((date) => date >= from);
  const managersLine = (item: Item, date: CalendarDate): LineKey | undefined =>
    managerOf(withRulesOn(item, date))?.line;
  return orders.flatMap(({ niin, events }) => {
    const item = after(niin);
    return linesChangedBy(events).flatMap((key) =>
      dates.map((date): FamilyLine => ({
        item,
        before: phrasesOn(itemIn(edit, niin), key, date),
        phrases: phrasesOn(item, key, date),
        other(related) {
          const other = after(related);
          const line = sameLine(key, managersLine(item, date)) ? managersLine(other, date) : key;
          return { item: other, phrases: phrasesOn(other, line ?? key, date) };
        },
      })),
    );
  });
}

/** Vol. 6, app. 6-2-D part 6: what the Army has on every member, if the package changes every member's CMD. */
function armyOn(orders: readonly Order[], lines: readonly FamilyLine[]): ArmyOnFamily | undefined {
  const changed = orders
    .filter(({ events }) => linesChangedBy(events).length > 0)
    .map(({ niin }) => niin);
  const isWhole = lines.every(({ before, phrases }) =>
    relatedNiins([...before, ...phrases]).every((niin) => changed.includes(niin)),
  );
  if (
    !isWhole ||
    !lines.every(({ item }) => item.moeRules.some((each) => moeOf(each) === MOE.army))
  )
    return undefined;
  return lines.every(({ item }) => item.lines.some(({ moe }) => moe === MOE.army))
    ? 'cmd'
    : 'rules';
}

function outcome(edit: Edit): { errors: Violation[]; orders: Order[]; lines: FamilyLine[] } {
  const found = edit.errors.length > 0 ? [...edit.errors] : violations([ONE_FAMILY], edit);
  const parts =
    found.length > 0 ? [] : niinsIn(edit.body).map((niin) => ({ niin, ...decidePart(edit, niin) }));
  const errors = [...found, ...parts.flatMap((part) => part.errors)];
  const orders = errors.length > 0 ? [] : parts.map(({ niin, events }) => ({ niin, events }));
  return { errors, orders, lines: familyLines(edit, orders) };
}

function decide(edit: Edit): RequestEvent[] {
  const { header, today } = edit;
  const { errors: found, orders: parts, lines } = outcome(edit);
  // An item that is closed to the submitter tells nothing of its phrases.
  const closed = lines
    .flatMap(({ before, phrases }) => relatedNiins([...before, ...phrases]))
    .flatMap(
      (niin) =>
        barredAsClassified({
          header: { ...header, fsc: undefined, niin },
          item: itemIn(edit, niin),
        }) ?? [],
    );
  const all = [
    ...found,
    ...(closed.length > 0 ? closed : lines.flatMap((line) => violations(FAMILY_RULES, line))),
  ];
  const errors = [...new Map(all.map((error) => [error.message, error])).values()];
  const reply = replyTo(header, today);
  if (errors.length > 0) return [KRE.of({ ...reply, errors })];

  const armyOnFamily = armyOn(parts, lines);
  const marked = (event: ItemEvent): ItemEvent =>
    event.type === 'CmdScheduled'
      ? { ...event, data: compact({ ...event.data, armyOnFamily }) }
      : event;
  const orders = parts.map(({ niin, events }) => ({
    niin,
    events: concluded(itemIn(edit, niin), header, events.map(marked), today),
  }));
  return [
    KNA.of(compact({ ...reply, effectiveDate: edit.body[0]?.effectiveDate })),
    { type: 'ChangesOrdered', data: { date: today, orders } },
  ];
}

export const interchangeFamily = requestFamily({
  inputs: {
    LMX: input({
      title: 'Changes to an I&S family, all or none',
      topic: 'Packages',
      body: packageBody(MEMBERS, 'several items'),
      read: membersReader(MEMBERS),
      holds: niinsIn,
    }),
  },
  outputs: [],
  rules: [ONE_FAMILY, ...FAMILY_RULES],
  needs: (edit: Edit) => [
    ...niinsIn(edit.body).map(citedItem.key),
    ...edit.body.flatMap(
      ({ type, body, number }) => type.needs?.(body, itemIn(edit, number.niin)) ?? [],
    ),
    ...outcome(edit).lines.flatMap(({ before, phrases }) =>
      relatedNiins([...before, ...phrases]).map(citedItem.key),
    ),
  ],
  decide,
});
