// LKD, LKE, LKU, LKV and LKI cancel an item. timeline/cancellation.ts carries that out on its date.
import { readFields } from '../../../kernel/read-shape';
import { rule } from '../../../kernel/rule';
import { described, rare, required } from '../../../kernel/shape';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import { submitterOf } from '../../../kernel/values/dcn';
import { compact, sortedSet } from '../../../kernel/values/objects';
import {
  formatStockNumber,
  type Niin,
  niinOf,
  type Nsn,
  type StockNumber,
} from '../../../kernel/values/stock-number';
import { INACTIVE, isCancelled } from '../../codes/niin-status';
import { PROGRAM_MANAGER } from '../../codes/organizations';
import {
  DELETION_REASON,
  REPLACEMENT_NSN,
  REQUESTED_DATE,
  STOCK_NUMBER,
} from '../../elements/header';
import { CLASSIFIED_ITEM, notRecordedOn } from '../../intake/admission';
import { citedItem, itemIn } from '../../intake/cited';
import { cancellationClaim } from '../../intake/claim';
import { type Case, family } from '../../intake/family';
import { input, type InputType } from '../../intake/input-type';
import { maintain } from '../../intake/maintenance';
import { outsideWindow } from '../../intake/window';
import { type CancellationDic, CANCELLATIONS } from '../../model/cancellation';
import { isWithheld } from '../../model/classified';
import type { ItemEvent } from '../../model/events';
import { answersTo, isAssigned, type Item, nsnOf } from '../../model/item';
import { type CmdLine, isInactive } from '../../model/line';
import { KIF } from '../../model/outputs/notices';
import { isSurchargeOnly } from '../../model/surcharge';
import { toAllRecorded } from '../../notices/segment-notices';
import { a162, ch28, e413 } from '../../sources';
import { itemOn } from '../../timeline/item-on';
import { leadingLines } from '../../timeline/system-phrases';
import { isPaired } from '../interchange/phrases';
import { isNonstandard } from '../standardization/family';
import { awaitedAsReplacement, STILL_REPLACES } from './replacement';

interface Cancellation {
  readonly dic: CancellationDic;
  readonly niin: Niin;
  readonly effectiveDate?: CalendarDate;
  readonly replacement?: StockNumber;
}

type CancellationCase = Case<Cancellation>;

/** The manager's line, or every line if there is no manager, on the date of the cancellation. */
const linesOnItsDate = ({ item, body, today }: CancellationCase): readonly CmdLine[] =>
  leadingLines(itemOn(item, body.effectiveDate ?? today));

const USUAL_WINDOW = { min: 30, max: 120, of: 'a cancellation' };
const PROGRAM_MANAGERS_WINDOW = { min: 150, max: 180, of: "the program manager's cancellation" };

/** The levels of authority at which an agency records its interest, and manages nothing. */
const INTEREST_ONLY = ['07', '08'];

/** The replacement as it will be on the day that it replaces the item. */
function replacementOf(transaction: CancellationCase): Item | undefined {
  const { replacement, effectiveDate = transaction.today } = transaction.body;
  return replacement && itemOn(itemIn(transaction, replacement.niin), effectiveDate);
}

const RULES = [
  rule<CancellationCase>({
    id: 'cancellation.window',
    source: a162('note PS'),
    code: 'IV',
    field: 'effectiveDate',
    summary:
      "A cancellation is dated 30 to 120 days ahead, and the program manager's LKD, LKU or LKV 150 to 180. An LKI has a zero date, and so may any for an item with no users, or with interest only.",
    check({ header, body: { dic, effectiveDate: value }, item, today }) {
      if (dic === 'LKI')
        return (
          value && {
            value,
            message: 'An LKI takes effect at once. Leave the date out, or give 00000.',
          }
        );
      if (!value && item.moeRules.every(({ picaLoa }) => INTEREST_ONLY.includes(picaLoa)))
        return undefined;
      const isCatalogsOwn = submitterOf(header.dcn) === PROGRAM_MANAGER && dic !== 'LKE';
      return outsideWindow(value, isCatalogsOwn ? PROGRAM_MANAGERS_WINDOW : USUAL_WINDOW, today);
    },
  }),
  STILL_REPLACES,
  rule<CancellationCase>({
    id: 'cancellation.last',
    source: e413('I.7'),
    code: 'IV',
    field: 'effectiveDate',
    summary: 'Nothing but an annual price is pending for a later date than the cancellation.',
    check({ body, item, today }) {
      const pending = [
        ...item.pending.filter((each) => !isSurchargeOnly(each)),
        ...(item.pendingRules ?? []),
        item.classChange,
      ];
      const last = sortedSet(pending.map((each) => each?.effectiveDate)).at(-1);
      return last && last > (body.effectiveDate ?? today)
        ? `A change is pending for ${last}. The cancellation must wait for that date.`
        : undefined;
    },
  }),
  rule<CancellationCase>({
    id: 'cancellation.inactive',
    source: ch28('228104.c'),
    code: 'UV',
    field: 'dic',
    summary: 'An LKI is for an item from which all users have withdrawn, the manager included.',
    check: ({ body, item: { moeRules } }) =>
      body.dic === 'LKI' && moeRules.length > 0
        ? `The item still has MOE Rules: ${moeRules.map((each) => each.rule).join(', ')}. Delete them first, with an LDU.`
        : undefined,
  }),
  rule<CancellationCase>({
    id: 'cancellation.replacement',
    source: e413('III'),
    code: 'UV',
    field: 'replacementNsn',
    summary:
      'LKD, LKE and LKU name another item, which is neither cancelled nor about to be. LKV and LKI name none.',
    check(transaction) {
      const { dic, replacement, niin } = transaction.body;
      const other = replacementOf(transaction);
      if (!replacement || !other) return undefined;
      const value = formatStockNumber(replacement);
      const found = (message: string): { value: string; message: string } => ({ value, message });
      if (!CANCELLATIONS[dic].replaced)
        return found(`An ${dic} has no replacement. Leave it out, or send an LKU.`);
      if (other.niin === niin) return found('An item cannot replace itself.');
      if (isWithheld(other)) return undefined;
      if (!isAssigned(other) || !answersTo(other, replacement.fsc))
        return found(`${value} is not in this catalog. Check the number.`);
      return isCancelled(other.status) || other.cancellation
        ? found(`${value} is cancelled, or is about to be. Name an item that stays in use.`)
        : undefined;
    },
  }),
  rule<CancellationCase>({
    id: 'cancellation.replacement-suits',
    source: e413('III.3.b(4)'),
    code: 'UV',
    warns: true,
    field: 'replacementNsn',
    summary: 'On the day that it replaces, the replacement has a PICA, and is standard and active.',
    check(transaction) {
      const other = replacementOf(transaction);
      if (!other) return undefined;
      return [
        other.moeRules.length === 0 && 'has no managing activity',
        isNonstandard(other.standardization?.isc) && 'is nonstandard',
        (other.status === INACTIVE || leadingLines(other).some(isInactive)) && 'is inactive',
      ]
        .filter((doubt) => doubt !== false)
        .map((doubt) => `The replacement, ${nsnOf(other)}, ${doubt} on that day.`);
    },
  }),
  rule<CancellationCase>({
    id: 'cancellation.family',
    source: e413('II.4.c(1)'),
    code: 'UV',
    field: 'phrases',
    summary: 'An item leaves its I&S family by the date of its cancellation.',
    check: (transaction) =>
      linesOnItsDate(transaction).some(({ phrases }) => phrases?.some(isPaired))
        ? 'The item is in an I&S family on that date. Remove it first, with an LMX.'
        : undefined,
  }),
  rule<CancellationCase>({
    id: 'cancellation.phrase',
    source: e413('II.1'),
    code: 'UV',
    field: 'phrases',
    summary: "A phrase A, C, V or Z on the manager's line agrees with the cancellation.",
    check(transaction) {
      const { dic, replacement } = transaction.body;
      const { phrase } = CANCELLATIONS[dic];
      return linesOnItsDate(transaction)
        .flatMap(({ phrases = [] }) => phrases)
        .filter(({ code }) => phrase && ['A', 'C', 'V', 'Z'].includes(code))
        .filter(
          ({ code, relatedNsn }) =>
            code !== phrase || (relatedNsn && niinOf(relatedNsn) !== replacement?.niin),
        )
        .map(({ code }) => ({
          value: code,
          message: `The manager's phrase ${code} disagrees with this ${dic}, which goes with phrase ${phrase ?? ''}${replacement ? ` to ${formatStockNumber(replacement)}` : ''}.`,
        }));
    },
  }),
];

/** An outsider may not learn whether a classified item stays in use, so it cannot name one. */
const REPLACEMENT_IS_OPEN = rule<CancellationCase>({
  ...CLASSIFIED_ITEM,
  field: 'replacementNsn',
  drn: undefined,
  check({ body: { replacement }, ...transaction }) {
    if (!replacement || !isWithheld(itemIn(transaction, replacement.niin))) return undefined;
    return {
      value: formatStockNumber(replacement),
      message: notRecordedOn(replacement, submitterOf(transaction.header.dcn)),
    };
  },
});

function approve(transaction: CancellationCase): ItemEvent[] {
  const { header, body, today } = transaction;
  const replacement = replacementOf(transaction);
  const replacementNsn = replacement && (nsnOf(replacement) as Nsn);
  const effectiveDate = body.effectiveDate ?? today;
  const notice = compact({ effectiveDate, status: CANCELLATIONS[body.dic].status, replacementNsn });
  return [
    {
      type: 'CancellationScheduled',
      data: compact({
        date: today,
        effectiveDate,
        inputDic: body.dic,
        dcn: header.dcn,
        replacementNsn,
      }),
    },
    ...(body.effectiveDate ? [KIF.of({ ...toAllRecorded(transaction, 'ahead'), ...notice })] : []),
  ];
}

const REPLACEMENT = { ...REPLACEMENT_NSN, parse: STOCK_NUMBER.parse };
const CANCELLING = {
  effectiveDate: REQUESTED_DATE,
  replacementNsn: REPLACEMENT,
  deletionReason: DELETION_REASON,
};
const REPLACING = { ...CANCELLING, replacementNsn: required(REPLACEMENT) };
const NOT_REPLACING = {
  ...CANCELLING,
  replacementNsn: rare(
    described(REPLACEMENT, 'Leave it out. A transaction of this DIC that gives one is returned.'),
  ),
};

const cancellation = <Of extends typeof CANCELLING>(
  dic: CancellationDic,
  title: string,
  body: Of,
): InputType<Partial<Cancellation>, Of> =>
  input({
    title,
    topic: 'Cancellation',
    body,
    read(reader, { header }): Partial<Cancellation> {
      const { effectiveDate, replacementNsn } = readFields<typeof CANCELLING>(reader, body);
      return compact({ dic, niin: header.niin, effectiveDate, replacement: replacementNsn });
    },
    // Two items must not be cancelled in favor of each other at the same moment.
    claims: ({ niin, replacement }) => sortedSet([niin, replacement?.niin]).map(cancellationClaim),
    needs: ({ replacement }, item) => [
      awaitedAsReplacement.key(item.niin),
      ...(replacement ? [citedItem.key(replacement.niin)] : []),
    ],
    datesPackage: true,
  });

export const cancellationFamily = family({
  inputs: {
    LKD: cancellation('LKD', 'Cancel a duplicate', REPLACING),
    LKE: cancellation('LKE', 'Cancel, with a replacement', REPLACING),
    LKU: cancellation('LKU', 'Cancel in favor of another item', REPLACING),
    LKV: cancellation('LKV', 'Cancel an invalid item', NOT_REPLACING),
    LKI: {
      ...cancellation('LKI', 'Cancel an item that nobody uses', NOT_REPLACING),
      untraceable: true,
    },
  },
  outputs: [],
  rules: RULES,
  decide: maintain([REPLACEMENT_IS_OPEN, ...RULES], approve),
});
