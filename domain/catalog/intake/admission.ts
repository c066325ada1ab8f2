// Whether an item admits a transaction at all, and the return that it gives when it does not.
import type { EventOf } from '../../kernel/output';
import { rule, type RuleInfo, type Violation } from '../../kernel/rule';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { submitterOf } from '../../kernel/values/dcn';
import { compact, sortedSet } from '../../kernel/values/objects';
import { formatStockNumber, type StockNumber } from '../../kernel/values/stock-number';
import { either } from '../../kernel/wording';
import { CLASSIFIED, isCancelled } from '../codes/niin-status';
import { PROGRAM_MANAGER } from '../codes/organizations';
import { isOpenTo } from '../model/classified';
import type { Header, ItemHeader } from '../model/header';
import { type Item, nsnOf } from '../model/item';
import { namesManager } from '../model/moe-rule';
import { KFS, KRE } from '../model/outputs/answers';
import { isForeignRule, isStorageRule } from '../model/rule-kinds';
import { violation, violations } from '../model/violations';
import { e413, screeningManual } from '../sources';
import { replyTo } from './header';
import { OPEN_ITEM_RULES } from './item-rules';

interface Context {
  readonly header: ItemHeader;
  readonly item: Item;
}

export const CLASSIFIED_ITEM: RuleInfo = {
  id: 'item.classified',
  source: screeningManual('3.220.2 and 3.250.3'),
  code: 'NR',
  field: 'dcn',
  drn: '3720',
  summary:
    'A security-classified item answers an activity that is not recorded on it with its status alone.',
};

/**
 * The error for a submitter that is not recorded on a classified item. It is the only one given,
 * because any other error could reveal something about the item.
 */
export function barredAsClassified({ header, item }: Context): Violation | undefined {
  const value = submitterOf(header.dcn);
  if (isOpenTo(item, value) || (value === PROGRAM_MANAGER && header.dic === 'LDZ'))
    return undefined;
  return violation(CLASSIFIED_ITEM, { value, message: notRecordedOn(header, value) });
}

export const notRecordedOn = (number: StockNumber, activity: string): string =>
  `${formatStockNumber(number)} is security classified, and activity ${activity} is not recorded on it. Ask its manager.`;

export const classifiedStatus = (
  header: Header,
  date: CalendarDate,
  errors: readonly Violation[],
): EventOf<typeof KFS> => KFS.of({ ...replyTo(header, date), errors, status: CLASSIFIED });

export const LOCKED = rule<Context>({
  id: 'item.cancellation-pending',
  source: e413('I.7'),
  code: 'HN',
  field: 'nsn',
  summary:
    "A pending cancellation locks the item, but for a Service's own line until that date and an LSS.",
  check: ({ item }) =>
    item.cancellation && {
      value: nsnOf(item),
      message: `${nsnOf(item)} is to be cancelled on ${item.cancellation.effectiveDate}, and takes no such change until it is reinstated.`,
    },
});

/**
 * Who may maintain the item: its manager or, failing that, any U.S. PICA or, failing that, its last
 * manager. The program manager always may.
 */
function custodians({ moeRules, formerRules = [] }: Item): string[] {
  const own = moeRules.filter((each) => !isForeignRule(each) && !isStorageRule(each.rule));
  const rules = [own.filter(namesManager), own, formerRules].find((each) => each.length > 0) ?? [];
  return sortedSet([
    ...rules.flatMap(({ pica, sica, submitters = [] }) => [pica, ...(sica ? [] : submitters)]),
    PROGRAM_MANAGER,
  ]);
}

const BY_CUSTODIAN = rule<Context>({
  id: 'item.custodian',
  source: e413('I.4.c'),
  code: 'NR',
  field: 'dcn',
  drn: '3720',
  summary: "The item's manager, or the program manager, maintains and cancels it.",
  check({ header, item }) {
    const [value, allowed] = [submitterOf(header.dcn), custodians(item)];
    return allowed.includes(value)
      ? undefined
      : {
          value,
          message: `Activity ${value} may not send an ${header.dic} for ${nsnOf(item)}. The submitter, in positions 3 and 4 of the DCN, must be ${either(allowed)}.`,
        };
  },
});

export const ADMISSION_RULES = [CLASSIFIED_ITEM, LOCKED, ...OPEN_ITEM_RULES, BY_CUSTODIAN];

/** Why the item cannot be maintained at all, or not by this submitter. */
export function barsToMaintenance(context: Context): Violation[] {
  const closed = violations(OPEN_ITEM_RULES, context);
  return closed.length > 0 ? closed : violations([BY_CUSTODIAN], context);
}

/** The answer to a transaction with errors: a KRE or, if the item is cancelled, a KFS. */
export function returned(
  header: Header,
  item: Item,
  date: CalendarDate,
  errors: readonly Violation[],
): EventOf<typeof KRE | typeof KFS> {
  const { status = '', replacementNiin, replacementNsn } = item;
  const reply = { ...replyTo(header, date), errors };
  return isCancelled(status)
    ? KFS.of(compact({ ...reply, status, replacementNiin, replacementNsn }))
    : KRE.of(reply);
}
