// LDZ deletes an invalid logistics transfer from the future file (DoD 4100.39-M vol. 6, 6.3.3).
import { codeTable } from '../../../kernel/code-table';
import { rule } from '../../../kernel/rule';
import { described, required, type ValuesOf } from '../../../kernel/shape';
import { type CalendarDate, daysBetween } from '../../../kernel/values/calendar-date';
import { DAAS, type Dcn, submitterOf } from '../../../kernel/values/dcn';
import { omit, sortedSet } from '../../../kernel/values/objects';
import { PROGRAM_MANAGER } from '../../codes/organizations';
import { activity, DCNS, EFFECTIVE_DATE } from '../../elements/header';
import { type Case, family } from '../../intake/family';
import { replyTo } from '../../intake/header';
import { input } from '../../intake/input-type';
import type { ItemEvent } from '../../model/events';
import { evolve, inTurn } from '../../model/fold';
import { type Item, nsnOf } from '../../model/item';
import { moeOf } from '../../model/moe-rule';
import { KNA, KRE } from '../../model/outputs/answers';
import { output } from '../../model/outputs/output';
import type { PendingRules } from '../../model/pending';
import { standingOf } from '../../model/standing';
import { awaitsPhaseOne } from '../../model/surcharge';
import { violations } from '../../model/violations';
import { domesticActivitiesOn } from '../../notices/rule-routing';
import { a162, vol6 } from '../../sources';
import { changeRulesAtOnce } from '../../timeline/at-once';
import { itemOn } from '../../timeline/item-on';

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
        ({ effectiveDate, dcn }) =>
          effectiveDate === withdrawal.item.classChange?.effectiveDate ||
          dcn === withdrawal.item.classChange?.dcn,
      )
        ? 'The item changes its class with this transfer. Transfer it back with an LCU instead.'
        : undefined,
  }),
];

/**
 * Changes to the data of the item's MOE Rules that shared an LMD with the transfer take effect at
 * once (6.3.3.d). Its CMD does not: even a change of one element is in the future file as a segment
 * H (6.2.9.a), and those are deleted (6.3.3.c).
 */
const applyPackagedChanges = (
  { pendingRules = [] }: Item,
  transfers: readonly PendingRules[],
  today: CalendarDate,
): ((now: Item) => ItemEvent[])[] =>
  pendingRules
    .filter(({ amended, dcn }) => amended && transfers.some((each) => each.dcn === dcn))
    .map((change) => (now) => changeRulesAtOnce(now, omit(change, 'effectiveDate', 'date'), today));

/** The transfers, and the later changes that name a rule or a manager which one of them brings. */
function dependentRules(
  { pendingRules = [] }: Item,
  transfers: readonly PendingRules[],
): PendingRules[] {
  const start = pendingRules.findIndex((each) => transfers.includes(each));
  return pendingRules.slice(start).reduce<PendingRules[]>((found, change) => {
    const gaining = found.flatMap(({ added = [] }) => added);
    const { added = [], removed = [], amended = [] } = change;
    const depends =
      transfers.includes(change) ||
      gaining.some(
        (each) =>
          [...removed, ...amended.map(({ rule: number }) => number)].includes(each.rule) ||
          added.some(({ pica, picaLoa }) => each.pica === pica && each.picaLoa === picaLoa),
      );
    return depends ? [...found, change] : found;
  }, []);
}

/**
 * The DCNs of the transfer and of all that depends on it: later changes of MOE Rules, and CMD whose
 * submitter would not have the same standing without it. An annual price that awaits phase 1 is
 * judged there.
 */
function dcnsToWithdraw(item: Item, transfers: readonly PendingRules[], date: CalendarDate): Dcn[] {
  const withdrawn = dependentRules(item, transfers).map(({ dcn }) => dcn);
  const without = evolve(item, { type: 'ChangesWithdrawn', data: { date, withdrawn, dcns: [] } });
  const lines = item.pending.flatMap(({ effectiveDate, changes }) =>
    changes.flatMap((change) => {
      const { dcn, mac = 'blank' } = change;
      if (!dcn || awaitsPhaseOne(item, change)) return [];
      const [gained, left] = [item, without].map((each) => {
        const standing = standingOf(itemOn(each, effectiveDate), dcn, mac);
        return standing && `${standing.role} ${standing.rule.pica}`;
      });
      return gained && gained !== left ? dcn : [];
    }),
  );
  return sortedSet([...withdrawn, ...lines]);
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

  const withdrawn = dcnsToWithdraw(item, transfersOn(withdrawal), today);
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
