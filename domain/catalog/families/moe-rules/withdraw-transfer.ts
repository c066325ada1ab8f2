// LDZ deletes an invalid logistics transfer from the future file (DoD 4100.39-M vol. 6, 6.3.3).
import { codeTable } from '../../../kernel/code-table';
import { rule } from '../../../kernel/rule';
import { described, required, type ValuesOf } from '../../../kernel/shape';
import { type CalendarDate, daysBetween, firstOfMonth } from '../../../kernel/values/calendar-date';
import { DAAS, type Dcn, submitterOf } from '../../../kernel/values/dcn';
import { omit, sortedSet } from '../../../kernel/values/objects';
import { PROGRAM_MANAGER } from '../../codes/organizations';
import { activity, DCNS, EFFECTIVE_DATE } from '../../elements/header';
import { type Case, family } from '../../intake/family';
import { replyTo } from '../../intake/header';
import { input } from '../../intake/input-type';
import type { ItemEvent } from '../../model/events';
import { inTurn } from '../../model/fold';
import { type Item, nsnOf } from '../../model/item';
import { keyOf } from '../../model/line';
import { lineAfter } from '../../model/line-change';
import { currentLine } from '../../model/line-schedule';
import { moeOf } from '../../model/moe-rule';
import { KNA, KRE } from '../../model/outputs/answers';
import { output } from '../../model/outputs/output';
import type { PendingRules } from '../../model/pending';
import { standingOf } from '../../model/standing';
import { violations } from '../../model/violations';
import { domesticActivitiesOn } from '../../notices/rule-routing';
import { a162, vol6 } from '../../sources';
import { carryOut } from '../../timeline/carry-out';
import { applyRuleChange } from '../../timeline/rule-changes';

const BODY = {
  effectiveDate: required(described(EFFECTIVE_DATE, 'The date of the transfer.')),
  // An LDZ names the activity that asked for it (app. A-162, note TQ).
  requester: required(
    activity('requester', 'KZ', {
      description: 'The activity that asked for the withdrawal.',
      cardCode: 'XREQ',
    }),
  ),
};

type Withdrawal = Partial<ValuesOf<typeof BODY>>;

const KDZ = output('KDZ', 'A logistics transfer was withdrawn', {
  withdrawn: required({
    ...DCNS,
    name: 'withdrawn DCNs',
    cardCode: 'XWDR',
    description: 'The transactions that left the future file.',
  }),
  ...BODY,
});

const LEAST_DAYS = 60;

/** The activity that gets the KDZ for each Service (app. A-162, note TS). */
const FOCAL_POINTS = codeTable({ DA: 'AN', DF: 'SA', DN: 'GM' });

const transfersOn = ({ item, body }: Case<Withdrawal>): PendingRules[] =>
  (item.pendingRules ?? []).filter(
    ({ transfer, effectiveDate }) => transfer && effectiveDate === body.effectiveDate,
  );

const RULES = [
  rule<Case<Withdrawal>>({
    id: 'transfer.withdraw.submitter',
    source: `${vol6('6.3.3.c')}; ${a162('note TR')}`,
    code: 'NR',
    field: 'dcn',
    drn: '3720',
    summary: 'Only the program manager, activity 9T, withdraws a transfer.',
    check: ({ header }) =>
      submitterOf(header.dcn) === PROGRAM_MANAGER
        ? undefined
        : { value: submitterOf(header.dcn), message: 'Only activity 9T may submit an LDZ.' },
  }),
  rule<Case<Withdrawal>>({
    id: 'transfer.withdraw.pending',
    source: vol6('6.3.3.c'),
    code: 'DN',
    field: 'effectiveDate',
    summary: 'A logistics transfer is pending for the date that an LDZ gives.',
    check: (withdrawal) => {
      const value = withdrawal.body.effectiveDate;
      return value && transfersOn(withdrawal).length === 0
        ? {
            value,
            message: `No transfer of this item is pending for ${value}. Check the future file.`,
          }
        : undefined;
    },
  }),
  rule<Case<Withdrawal>>({
    id: 'transfer.withdraw.sixty-days',
    source: vol6('6.3.3.b'),
    code: 'IV',
    field: 'effectiveDate',
    summary: 'A transfer is withdrawn at least 60 days before its date.',
    check: ({ body: { effectiveDate: value }, today }) =>
      value && daysBetween(today, value) < LEAST_DAYS
        ? {
            value,
            message: `${value} is less than 60 days away. Transfer the item back with an LCU instead.`,
          }
        : undefined,
  }),
  rule<Case<Withdrawal>>({
    id: 'transfer.withdraw.same-class',
    source: vol6('6.3.3.a'),
    code: 'UV',
    field: 'effectiveDate',
    summary: 'A transfer that involves a change of class is not withdrawn.',
    check: (withdrawal) =>
      transfersOn(withdrawal).some(
        ({ effectiveDate }) => effectiveDate === withdrawal.item.classChange?.effectiveDate,
      )
        ? 'The item changes its class with this transfer. Transfer it back with an LCU instead.'
        : undefined,
  }),
];

/**
 * Changes of single elements that shared an LMD with the transfer do not fall with it, but take
 * effect at once (6.3.3.d).
 */
function applyPackagedChanges(
  item: Item,
  transfers: readonly PendingRules[],
  today: CalendarDate,
): ((now: Item) => ItemEvent[])[] {
  const wasPackaged = ({ dcn }: { readonly dcn?: Dcn }): boolean =>
    transfers.some((each) => each.dcn === dcn);
  const rules = (item.pendingRules ?? [])
    .filter((change) => change.amended && wasPackaged(change))
    .map(
      (change) => (now: Item) => applyRuleChange(now, omit(change, 'effectiveDate', 'date'), today),
    );
  const lines = item.pending.flatMap((entry) =>
    entry.changes
      .filter((pending) => pending.change.kind === 'amend' && wasPackaged(pending))
      .map((pending) => (now: Item) => {
        const [key, effectiveDate, before] = [
          keyOf(entry),
          firstOfMonth(today),
          currentLine(now, entry),
        ];
        const after = lineAfter(key, before, [pending.change], effectiveDate);
        // A change is dropped if its submitter has no standing without the transfer, like the
        // gaining manager.
        const stands = pending.dcn && standingOf(now, pending.dcn, 'blank');
        return stands && after
          ? carryOut(now, { key, effectiveDate, changes: [pending], before, after }, today)
          : [];
      }),
  );
  return [...rules, ...lines];
}

/**
 * The DCNs of the transfer and of all that depends on it: later changes to the gaining manager's
 * rules, and CMD whose submitter would have had its standing only from the transfer.
 */
function dcnsToWithdraw(item: Item, transfers: readonly PendingRules[], from: CalendarDate): Dcn[] {
  const gaining = transfers.flatMap(({ added = [] }) => added);
  const isGaining = (number: string): boolean => gaining.some((each) => each.rule === number);
  const rules = (item.pendingRules ?? []).filter(
    ({ effectiveDate, added = [], removed = [], amended = [] }) =>
      effectiveDate >= from &&
      (added.some(({ pica, picaLoa }) =>
        gaining.some((each) => each.pica === pica && each.picaLoa === picaLoa),
      ) ||
        [...removed, ...amended.map((each) => each.rule)].some(isGaining)),
  );
  const isWithoutStanding = (dcn: Dcn, line: { moe: string; usingService: string }): boolean => {
    const standing = standingOf(item, dcn, 'blank');
    return (
      gaining.some(({ pica, sica }) => [pica, sica].includes(submitterOf(dcn))) &&
      (!standing || (line.usingService === 'I' && !standing.managerLine))
    );
  };
  const lines = item.pending
    .filter(({ effectiveDate }) => effectiveDate >= from)
    .flatMap((entry) =>
      entry.changes.map(({ dcn }) => (dcn && isWithoutStanding(dcn, entry) ? dcn : undefined)),
    );
  return sortedSet([...rules.map(({ dcn }) => dcn), ...lines]);
}

function decide(withdrawal: Case<Withdrawal>): ItemEvent[] {
  const {
    header,
    body: { effectiveDate, requester },
    item,
    today,
  } = withdrawal;
  const reply = replyTo(header, today);
  const errors = [...withdrawal.errors, ...violations(RULES, withdrawal)];
  if (errors.length > 0 || !effectiveDate || !requester) return [KRE.of({ ...reply, errors })];

  const withdrawn = dcnsToWithdraw(item, transfersOn(withdrawal), effectiveDate);
  const rules = [...item.moeRules, ...(item.pendingRules ?? []).flatMap(({ added = [] }) => added)];
  const to = sortedSet([
    ...domesticActivitiesOn(rules),
    ...rules.map((each) => FOCAL_POINTS.get(moeOf(each) ?? '')),
    DAAS,
  ]);
  return inTurn(item, [
    () => [
      { type: 'ChangesWithdrawn', data: { date: today, withdrawn, dcns: [header.dcn] } },
      KNA.of(reply),
      KDZ.of({ ...reply, to, nsn: nsnOf(item), effectiveDate, withdrawn, requester }),
    ],
    ...applyPackagedChanges(item, transfersOn(withdrawal), today),
  ]);
}

export const withdrawTransferFamily = family({
  inputs: {
    LDZ: input({
      title: 'Withdraw a logistics transfer',
      topic: 'MOE Rules',
      body: BODY,
      passesLock: () => true,
    }),
  },
  outputs: [KDZ],
  rules: RULES,
  decide,
});
