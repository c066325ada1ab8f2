// The lines of an LMX's items on each day to come, without the package and with it.
import type { Violation } from '../../../kernel/rule';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { sortedSet } from '../../../kernel/values/objects';
import type { Niin } from '../../../kernel/values/stock-number';
import { itemIn } from '../../intake/cited';
import type { Order, RequestCase } from '../../intake/request';
import type { ItemEvent } from '../../model/events';
import { evolveAll } from '../../model/fold';
import type { Item } from '../../model/item';
import { type LineKey, type Phrase, sameLine } from '../../model/line';
import { currentLine, phrasesEverOn } from '../../model/line-schedule';
import { managerOf } from '../../model/standing';
import { violations } from '../../model/violations';
import { daysOfChange, itemOn } from '../../timeline/item-on';
import { relatedNiins } from './phrases';
import { I_AND_S_RULES, type IAndSLine } from './rules';

export const linesChangedBy = (events: readonly ItemEvent[]): LineKey[] =>
  events.flatMap(({ type, data }): LineKey | [] => {
    if (type === 'CmdRecorded') return data.cmd.generatedBy ? [] : data.cmd;
    return (type === 'CmdScheduled' || type === 'CmdDeleted') && !data.generatedBy ? data : [];
  });

/** Every item as it will be on one day. */
type Catalog = (niin: Niin) => Item;

/** Picks the corresponding line of each item in a family. */
type LineChoice = (item: Item) => LineKey | undefined;

const managersLine: LineChoice = (item) => managerOf(item)?.line;

function phrasesOf(item: Item, choose: LineChoice): readonly Phrase[] {
  const key = choose(item);
  return (key && currentLine(item, key)?.phrases) ?? [];
}

function catalogOn(date: CalendarDate, today: Catalog): Catalog {
  const items = new Map<Niin, Item>();
  return (niin) => {
    const item = items.get(niin) ?? itemOn(today(niin), date);
    items.set(niin, item);
    return item;
  };
}

const withOrders =
  (transaction: RequestCase<unknown>, orders: readonly Order[]): Catalog =>
  (niin) =>
    evolveAll(itemIn(transaction, niin), orders.find((each) => each.niin === niin)?.events ?? []);

/** The items that the ordered ones point at, or are to. */
export const relativesIn = (transaction: RequestCase<unknown>, orders: readonly Order[]): Niin[] =>
  sortedSet(
    orders.flatMap(({ niin }) =>
      [itemIn(transaction, niin), withOrders(transaction, orders)(niin)].flatMap((item) =>
        relatedNiins(phrasesEverOn(item)),
      ),
    ),
  );

/** One line on one day. */
export interface Outlook {
  readonly without: IAndSLine;
  readonly withIt: IAndSLine;
}

/**
 * The manager's line of each item, and each other line that the package changes. They are given for
 * the package's date, and for every later one on which an item of the family changes.
 */
export function outlookOf(
  transaction: RequestCase<unknown>,
  orders: readonly Order[],
  from: CalendarDate,
): Outlook[] {
  const [present, ordered] = [withOrders(transaction, []), withOrders(transaction, orders)];
  const niins = [...orders.map(({ niin }) => niin), ...relativesIn(transaction, orders)];
  return daysOfChange(from, niins.map(ordered)).flatMap((date) => {
    const [was, is] = [catalogOn(date, present), catalogOn(date, ordered)];
    return orders.flatMap(({ niin, events }) => {
      const others = linesChangedBy(events).filter(
        (key) => ![was, is].some((catalog) => sameLine(key, managersLine(catalog(niin)))),
      );
      return [managersLine, ...others.map((key) => () => key)].map((choose): Outlook => {
        const lineIn = (catalog: Catalog): IAndSLine => ({
          item: catalog(niin),
          before: phrasesOf(was(niin), choose),
          phrases: phrasesOf(catalog(niin), choose),
          other: (each) => ({ item: catalog(each), phrases: phrasesOf(catalog(each), choose) }),
        });
        return { without: lineIn(was), withIt: lineIn(is) };
      });
    });
  });
}

/** A flaw that the family would have had anyway, such as an imported one, blocks no package. */
export function newFlaws({ without, withIt }: Outlook): Violation[] {
  const old = violations(I_AND_S_RULES, without).map(({ message }) => message);
  return violations(I_AND_S_RULES, withIt).filter(({ message }) => !old.includes(message));
}
