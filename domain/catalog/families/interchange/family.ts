// LMX: transactions on several items of an I&S family, under one DCN. All are approved, or none.
import { rule, type Violation } from '../../../kernel/rule';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { compact, sortedSet } from '../../../kernel/values/objects';
import type { Niin } from '../../../kernel/values/stock-number';
import { MOE } from '../../codes/organizations';
import { barredAsClassified, LOCKED } from '../../intake/admission';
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
import { type ArmyOnIAndSFamily, lineOn } from '../../model/line-schedule';
import { moeOf } from '../../model/moe-rule';
import { isAnswer, KNA, KRE } from '../../model/outputs/answers';
import { withRulesOn } from '../../model/rule-schedule';
import { managerOf } from '../../model/standing';
import { violations } from '../../model/violations';
import { finalizeNotices } from '../../notices/finalize-notices';
import { e413 } from '../../sources';
import { cmdFamily } from '../cmd/family';
import { moeRuleFamily, ruleElementFamily } from '../moe-rules/family';
import { decidePackage } from '../package/family';
import { membersReader, type Package, packageBody } from '../package/members';
import { relatedNiins } from './phrases';
import { I_AND_S_RULES, type IAndSLine } from './rules';

const MEMBERS = [moeRuleFamily, ruleElementFamily, cmdFamily];

type LmxCase = RequestCase<Package>;

const ONE_DATE_AND_ITEM = rule<LmxCase>({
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

/** Decides the package's transactions for one item, as if they were an LMD. */
function decidePart(
  transaction: LmxCase,
  niin: Niin,
): { errors: readonly Violation[]; events: ItemEvent[] } {
  const item = itemIn(transaction, niin);
  const body = transaction.body.filter(({ number }) => number.niin === niin);
  const headers = body.map(({ number }) => ({ ...transaction.header, fsc: undefined, ...number }));
  const header = headers[0] ?? { ...transaction.header, niin };
  const classified = barredAsClassified({ header, item });
  if (classified) return { errors: [classified], events: [] };
  const errors = [
    ...violations([LOCKED], { header, item }),
    ...headers.flatMap((each) => violations([ITEM_CLASS], { header: each, item })),
  ];
  const partEvents = decidePackage({ ...transaction, header, body, item, errors });
  const answer = partEvents.find(isAnswer);
  return {
    errors: answer?.type === 'KNA' ? [] : (answer?.data.errors ?? []),
    events: partEvents.filter((event) => event !== answer),
  };
}

const linesChangedBy = (events: readonly ItemEvent[]): LineKey[] =>
  events.flatMap(({ type, data }): LineKey | [] => {
    if (type === 'CmdRecorded') return data.cmd.generatedBy ? [] : data.cmd;
    return (type === 'CmdScheduled' || type === 'CmdDeleted') && !data.generatedBy ? data : [];
  });

const phrasesOn = (item: Item, key: LineKey | undefined, date: CalendarDate): readonly Phrase[] =>
  (key && lineOn(item, key, date)?.phrases) ?? [];

/**
 * Each line that the package changes, on the package's date and on every later date for which one
 * of its items has a change pending. The I&S rules must hold on all of them.
 */
function changedLines(transaction: LmxCase, orders: readonly Order[]): IAndSLine[] {
  const after = (niin: Niin): Item =>
    evolveAll(itemIn(transaction, niin), orders.find((each) => each.niin === niin)?.events ?? []);
  const from = transaction.body[0]?.effectiveDate ?? transaction.today;
  const dates = sortedSet([
    from,
    ...orders.flatMap(({ niin }) => after(niin).pending.map(({ effectiveDate }) => effectiveDate)),
  ]).filter((date) => date >= from);
  const managersLine = (item: Item, date: CalendarDate): LineKey | undefined =>
    managerOf(withRulesOn(item, date))?.line;
  return orders.flatMap(({ niin, events }) => {
    const item = after(niin);
    return linesChangedBy(events).flatMap((key) =>
      dates.map((date): IAndSLine => ({
        item,
        before: phrasesOn(itemIn(transaction, niin), key, date),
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

/**
 * What the Army has on every member of the I&S family. It counts only if the package changes every
 * member's CMD (vol. 6, app. 6-2-D part 6).
 */
function armyOn(
  orders: readonly Order[],
  lines: readonly IAndSLine[],
): ArmyOnIAndSFamily | undefined {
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

function decideParts(transaction: LmxCase): {
  errors: Violation[];
  orders: Order[];
  lines: IAndSLine[];
} {
  const found =
    transaction.errors.length > 0
      ? [...transaction.errors]
      : violations([ONE_DATE_AND_ITEM], transaction);
  const parts =
    found.length > 0
      ? []
      : niinsIn(transaction.body).map((niin) => ({ niin, ...decidePart(transaction, niin) }));
  const errors = [...found, ...parts.flatMap((part) => part.errors)];
  const orders = errors.length > 0 ? [] : parts.map(({ niin, events }) => ({ niin, events }));
  return { errors, orders, lines: changedLines(transaction, orders) };
}

function decide(transaction: LmxCase): RequestEvent[] {
  const { header, today } = transaction;
  const { errors: found, orders: parts, lines } = decideParts(transaction);
  // If a related item is classified against the submitter, the I&S rules are not run, because their
  // errors would reveal its phrases.
  const closed = lines
    .flatMap(({ before, phrases }) => relatedNiins([...before, ...phrases]))
    .flatMap(
      (niin) =>
        barredAsClassified({
          header: { ...header, fsc: undefined, niin },
          item: itemIn(transaction, niin),
        }) ?? [],
    );
  const all = [
    ...found,
    ...(closed.length > 0 ? closed : lines.flatMap((line) => violations(I_AND_S_RULES, line))),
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
    events: finalizeNotices(itemIn(transaction, niin), header, events.map(marked), today),
  }));
  return [
    KNA.of(compact({ ...reply, effectiveDate: transaction.body[0]?.effectiveDate })),
    { type: 'ChangesOrdered', data: { date: today, orders } },
  ];
}

export const interchangeFamily = requestFamily({
  inputs: {
    LMX: input({
      title: 'Changes to an I&S family, all or none',
      topic: 'Packages',
      body: packageBody('LMX', MEMBERS, 'several items'),
      read: membersReader(MEMBERS),
      holds: niinsIn,
    }),
  },
  outputs: [],
  rules: [ONE_DATE_AND_ITEM, ...I_AND_S_RULES],
  needs: (transaction: LmxCase) => [
    ...niinsIn(transaction.body).map(citedItem.key),
    ...transaction.body.flatMap(
      ({ type, body, number }) => type.needs?.(body, itemIn(transaction, number.niin)) ?? [],
    ),
    ...decideParts(transaction).lines.flatMap(({ before, phrases }) =>
      relatedNiins([...before, ...phrases]).map(citedItem.key),
    ),
  ],
  decide,
});
