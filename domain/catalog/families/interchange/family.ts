// LMX: transactions on several items of an I&S family, under one DCN. All are approved, or none.
import { rule, type Violation, type Warning } from '../../../kernel/rule';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { submitterOf } from '../../../kernel/values/dcn';
import { compact, same, sortedSet } from '../../../kernel/values/objects';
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
import { type ArmyOnIAndSFamily, phrasesEverOn } from '../../model/line-schedule';
import { moeOf } from '../../model/moe-rule';
import {
  errorsOf,
  isAnswer,
  KNA,
  KRE,
  warningsOf,
  withWarnings,
} from '../../model/outputs/answers';
import { managerOf } from '../../model/standing';
import { violations } from '../../model/violations';
import { finalizeNotices } from '../../timeline/finalize-notices';
import { e413 } from '../../sources';
import { itemOn } from '../../timeline/item-on';
import type { CmdBody } from '../cmd/body';
import { cmdFamily } from '../cmd/family';
import { moeRuleFamily, ruleElementFamily } from '../moe-rules/family';
import { decidePackage } from '../package/family';
import { membersReader, type Package, packageBody } from '../package/members';
import { linesChangedBy, newFlaws, outlookOf, relativesIn } from './outlook';
import { bindsFamily, relatedNiins } from './phrases';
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

const dateOf = ({ body, today }: LmxCase): CalendarDate => body[0]?.effectiveDate ?? today;

const niinsIn = (members: Package): Niin[] => sortedSet(members.map(({ number }) => number.niin));

/** Whether a member of the package does nothing but delete a family's phrases. */
function onlyLeaves({ dic, type, body }: Package[number]): boolean {
  if (dic !== 'LDD' || type.family !== cmdFamily) return false;
  const { stated, cmd } = body as CmdBody;
  return same(stated, ['phrases']) && (cmd.phrases ?? []).every(bindsFamily);
}

/**
 * A family that an extract has divided between managers could be ended by neither. So the manager of
 * one item may delete the other side's phrases too, in the place of that side's manager.
 */
function managerActedFor(transaction: LmxCase, item: Item, part: Package): string | undefined {
  const managerOn = (each: Item): string | undefined =>
    managerOf(itemOn(each, dateOf(transaction)))?.activity;
  const submitter = submitterOf(transaction.header.dcn);
  const managesRelative = relatedNiins(phrasesEverOn(item))
    .filter((niin) => niinsIn(transaction.body).includes(niin))
    .some((niin) => managerOn(itemIn(transaction, niin)) === submitter);
  return managesRelative && part.every(onlyLeaves) ? managerOn(item) : undefined;
}

interface Decided {
  readonly errors: readonly Violation[];
  readonly warnings: readonly Warning[];
}

/** Decides the package's transactions for one item, as if they were an LMD. */
function decidePart(transaction: LmxCase, niin: Niin): Decided & Order {
  const item = itemIn(transaction, niin);
  const body = transaction.body.filter(({ number }) => number.niin === niin);
  const headers = body.map(({ number }) => ({ ...transaction.header, fsc: undefined, ...number }));
  const header = headers[0] ?? { ...transaction.header, niin };
  const classified = barredAsClassified({ header, item });
  if (classified) return { niin, errors: [classified], warnings: [], events: [] };
  const errors = [
    ...violations([LOCKED], { header, item }),
    ...headers.flatMap((each) => violations([ITEM_CLASS], { header: each, item })),
  ];
  const actsFor = managerActedFor(transaction, item, body);
  const partEvents = decidePackage({ ...transaction, header, body, item, errors, actsFor });
  const answer = partEvents.find(isAnswer);
  return {
    niin,
    errors: answer ? errorsOf(answer) : [],
    warnings: warningsOf(answer),
    events: partEvents.filter((event) => event !== answer),
  };
}

/**
 * What the Army has on every member of the I&S family. It counts only if the package changes every
 * member's CMD (vol. 6, app. 6-2-D part 6).
 */
function armyOn(
  transaction: LmxCase,
  orders: readonly Order[],
  lines: readonly IAndSLine[],
): ArmyOnIAndSFamily | undefined {
  const changed = orders
    .filter(({ events }) => linesChangedBy(events).length > 0)
    .map(({ niin }) => niin);
  const isWhole = lines.every(({ before, phrases }) =>
    relatedNiins([...before, ...phrases]).every((niin) => changed.includes(niin)),
  );
  const items = orders
    .filter(({ niin }) => changed.includes(niin))
    .map(({ niin, events }) => evolveAll(itemIn(transaction, niin), events));
  if (!isWhole || !items.every((item) => item.moeRules.some((each) => moeOf(each) === MOE.army)))
    return undefined;
  return items.every((item) => item.lines.some(({ moe }) => moe === MOE.army)) ? 'cmd' : 'rules';
}

function decideParts(transaction: LmxCase): Decided & { readonly orders: Order[] } {
  const found =
    transaction.errors.length > 0
      ? transaction.errors
      : violations([ONE_DATE_AND_ITEM], transaction);
  const parts =
    found.length > 0 ? [] : niinsIn(transaction.body).map((niin) => decidePart(transaction, niin));
  const errors = [...found, ...parts.flatMap((part) => part.errors)];
  const orders = errors.length > 0 ? [] : parts.map(({ niin, events }) => ({ niin, events }));
  return { errors, warnings: parts.flatMap((part) => part.warnings), orders };
}

function decide(transaction: LmxCase): RequestEvent[] {
  const { header, today } = transaction;
  const { errors: found, warnings, orders: parts } = decideParts(transaction);
  const outlook = outlookOf(transaction, parts, dateOf(transaction));
  const lines = outlook.map(({ withIt }) => withIt);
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
  const all = [...found, ...(closed.length > 0 ? closed : outlook.flatMap(newFlaws))];
  const errors = [...new Map(all.map((error) => [error.message, error])).values()];
  const reply = replyTo(header, today);
  if (errors.length > 0) return [KRE.of({ ...reply, errors })];

  const armyOnFamily = armyOn(transaction, parts, lines);
  const marked = (event: ItemEvent): ItemEvent =>
    event.type === 'CmdScheduled'
      ? { ...event, data: compact({ ...event.data, armyOnFamily }) }
      : event;
  const orders = parts.map(({ niin, events }) => ({
    niin,
    events: finalizeNotices(itemIn(transaction, niin), header, events.map(marked), today),
  }));
  const approval = KNA.of(compact({ ...reply, effectiveDate: transaction.body[0]?.effectiveDate }));
  return [
    ...withWarnings([approval], warnings),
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
    ...relativesIn(transaction, decideParts(transaction).orders).map(citedItem.key),
  ],
  decide,
});
