import { type Finding, type Rule, rule } from '../../kernel/rule';
import { type CalendarDate, toJulian } from '../../kernel/values/calendar-date';
import { dateOf } from '../../kernel/values/dcn';
import { formatStockNumber } from '../../kernel/values/stock-number';
import { isCancelled, NIIN_STATUSES } from '../codes/niin-status';
import { isWithheld } from '../model/classified';
import type { Header, ItemHeader } from '../model/header';
import { answersTo, type AssignedItem, isAssigned, type Item, nsnOf } from '../model/item';
import { e413, e424, lola, screeningManual } from '../sources';

interface Context {
  readonly header: ItemHeader;
  readonly item: Item;
  readonly today: CalendarDate;
}

export const DCN_DATE = rule<{ readonly header: Header; readonly today: CalendarDate }>({
  id: 'header.dcn.date',
  source: e413('I.6'),
  code: 'AI',
  field: 'dcn',
  summary: 'The date in the DCN is not after the processing date.',
  check: ({ header: { dcn }, today }) =>
    dateOf(dcn, today) > today
      ? {
          value: dcn,
          message:
            `The DCN is dated ${dateOf(dcn, today)}, after the processing date ${today}. ` +
            `Use a DCN dated ${toJulian(today)} or earlier.`,
        }
      : undefined,
});

export const ITEM_CLASS = rule<Omit<Context, 'today'>>({
  id: 'item.class',
  source: e424('II.2'),
  code: 'I6',
  field: 'nsn',
  drn: '3990',
  summary: 'The supply class is the one recorded for the NIIN, or one that an LCG replaced.',
  check: ({ header, item }) =>
    item.fsc && !answersTo(item, header.fsc)
      ? {
          value: formatStockNumber(header),
          message: `This NIIN is in class ${item.fsc}. If it is the item you mean, use ${nsnOf(item)}.`,
        }
      : undefined,
});

/** The rules that every transaction on an item must pass. */
export const ITEM_RULES: readonly Rule<Context>[] = [DCN_DATE, ITEM_CLASS];

export const ON_FILE = rule<Omit<Context, 'today'>>({
  id: 'item.on-file',
  source: lola('data group maintenance'),
  code: 'FN',
  field: 'nsn',
  summary: 'An item to maintain, cancel or ask about is in the catalog.',
  check({ header, item }) {
    if (isAssigned(item) || isWithheld(item)) return undefined;
    const value = formatStockNumber(header);
    return {
      value,
      message: `${value} is not in this catalog. Check the number, or import the item.`,
    };
  },
});

/** What a rule says when the item's NIIN status bars a transaction. */
export function barredByStatus(item: AssignedItem): Finding {
  const { status, replacementNsn, replacementNiin } = item;
  const replacement = replacementNsn ?? replacementNiin;
  const remedy = isCancelled(status) ? 'Reinstate it first.' : 'Check the number.';
  const advice = replacement ? `Its replacement is ${replacement}.` : remedy;
  const meaning = NIIN_STATUSES.get(status) ?? 'Not in the table';
  return {
    value: nsnOf(item),
    message: `${nsnOf(item)} has NIIN status ${status}: ${meaning}. ${advice}`,
  };
}

const IN_USE = rule<Omit<Context, 'today'>>({
  id: 'item.in-use',
  source: screeningManual('3.250.3'),
  code: 'NS',
  field: 'nsn',
  summary: 'A cancelled item takes no maintenance, and no change of MOE Rules.',
  check: ({ item }) =>
    isAssigned(item) && isCancelled(item.status) ? barredByStatus(item) : undefined,
});

/** For transactions that need an item which is assigned and not cancelled. */
export const OPEN_ITEM_RULES = [ON_FILE, IN_USE];
