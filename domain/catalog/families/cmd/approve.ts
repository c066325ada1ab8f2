import { submitterOf } from '../../../kernel/values/dcn';
import { compact, same, sortedSet } from '../../../kernel/values/objects';
import { replyTo } from '../../intake/header';
import type { ItemEvent } from '../../model/events';
import { evolveAll } from '../../model/fold';
import type { ItemHeader } from '../../model/header';
import { CMD_FIELDS, samePhrase } from '../../model/line';
import { amendment, type CmdChange } from '../../model/line-change';
import { type Adjustment, type Indicator, KNA } from '../../model/outputs/answers';
import { KIF } from '../../model/outputs/notices';
import type { OutputEvent } from '../../model/outputs/output';
import { managerOf } from '../../model/standing';
import { changesUnit, isAddition, lineNotice, type LineStep } from '../../notices/line-notices';
import { otherManagers, serviceCenter } from '../../notices/line-routing';
import { vol6 } from '../../sources';
import { changeLinesAtOnce } from '../../timeline/at-once';
import { stepOf } from '../../timeline/line-steps';
import { stepAhead } from '../../timeline/notices-ahead';
import { givesWholeLine } from './body';
import { withdrawInactiveUser } from './inactive-user';
import { priceValidationOf } from './price-validation';
import { altersLine, type Proposal } from './proposal';
import { type Submission, takesEffectOn, unitLeaderFor } from './submission';
import { supportsOthers } from './window';

/**
 * C if an add met data that was already recorded, and A if a change met none. Either is approved,
 * with the indicator in its KNA (vol. 6, 6.2.4.a, 6.2.6.a, 6.2.8.b and 6.2.9.a).
 */
function indicatorFor({ body }: Submission, { recorded, given }: Proposal): Indicator | undefined {
  const { dic, priceValidation } = body;
  if (isAddition(dic)) return recorded ? 'C' : undefined;
  if (dic === 'LCM') return recorded ? undefined : 'A';
  if (!recorded) return undefined;
  const old = recorded.phrases ?? [];
  // A conversion factor is never on record before its change of unit, so it is not counted as an
  // add.
  const fields = CMD_FIELDS.filter((field) => given[field] && field !== 'conversionFactor');
  const onRecord = [
    ...fields.map((field) => recorded[field] !== undefined),
    ...(priceValidation ? [priceValidationOf(recorded) !== undefined] : []),
    ...(given.phrases ?? []).map((phrase) =>
      old.some((each) => (dic === 'LCD' ? each.code === phrase.code : samePhrase(each, phrase))),
    ),
  ];
  if (dic === 'LAD') return onRecord.includes(true) ? 'C' : undefined;
  return dic === 'LCD' && onRecord.includes(false) ? 'A' : undefined;
}

function changeFor({ body }: Submission, { recorded, given, proposed }: Proposal): CmdChange {
  if (!proposed) return { kind: 'delete' };
  return recorded && !givesWholeLine(body.dic)
    ? amendment(recorded, proposed, Object.keys(given))
    : { kind: 'replace', cmd: proposed };
}

const adjustmentsIn = ({ conflicts, given, surcharged }: Proposal): Adjustment[] => [
  ...(surcharged && given.unitPrice && given.unitPrice !== surcharged
    ? [
        {
          field: 'unitPrice',
          submitted: given.unitPrice,
          recorded: surcharged,
          source: vol6('6.9.3.e'),
        },
      ]
    : []),
  ...conflicts.map(({ field, submitted, managers }) => ({
    field,
    submitted,
    recorded: managers,
    source: vol6('6.2.2.e'),
  })),
];

/** One KIF for the transaction, whether it reaches one line or two (6.2.11.j). */
function pendingNotice(
  header: ItemHeader,
  submission: Submission,
  steps: readonly LineStep[],
): OutputEvent[] {
  const { body, item, then, standing, mac, today } = submission;
  const [first, second] = steps;
  if (!first) return [];
  const zeroDated = !body.effectiveDate;
  const leadsToNewUnit =
    standing.role === 'nonintegrated' &&
    !managerOf(then) &&
    changesUnit(first) &&
    !unitLeaderFor(submission, first.key);
  const to = sortedSet([
    zeroDated ? undefined : submitterOf(header.dcn),
    zeroDated && isAddition(body.dic)
      ? undefined
      : serviceCenter(then, standing.moe, mac, zeroDated),
    ...(leadsToNewUnit ? otherManagers(then, first.key) : []),
  ]);
  return lineNotice(KIF, to, item, first, today).map(({ data }) =>
    KIF.of(compact({ ...data, serviceCmd: second?.after ?? second?.before })),
  );
}

/** The events of an approved transaction: into the future file or, with a zero date, onto the record. */
export function approve(
  header: ItemHeader,
  submission: Submission,
  proposals: readonly Proposal[],
): ItemEvent[] {
  const { body, item, mac, today } = submission;
  const effectiveDate = takesEffectOn(submission);
  const changes = proposals.filter(altersLine).map((proposal) => ({
    proposal,
    pending: compact({
      change: changeFor(submission, proposal),
      dcn: header.dcn,
      inputDic: header.dic,
      mac: mac === 'blank' ? undefined : mac,
      indicator: indicatorFor(submission, proposal),
    }),
  }));
  const adjustments = proposals
    .flatMap(adjustmentsIn)
    .filter((each, index, all) => all.findIndex((other) => same(other, each)) === index);
  const approval: OutputEvent = KNA.of(
    compact({
      ...replyTo(header, today),
      effectiveDate,
      indicator: changes.find(({ pending }) => pending.indicator)?.pending.indicator,
      adjustments: adjustments.length > 0 ? adjustments : undefined,
    }),
  );

  const entries = changes.map(({ proposal, pending }) => ({
    ...proposal.key,
    effectiveDate,
    changes: [pending],
  }));
  const leaving = withdrawInactiveUser(header.dcn, submission, proposals);
  if (body.effectiveDate) {
    const scheduled = changes.map(({ proposal, pending }): ItemEvent => ({
      type: 'CmdScheduled',
      data: { date: today, ...proposal.key, effectiveDate, ...pending },
    }));
    const approved = evolveAll(item, [...scheduled, ...leaving]);
    const steps = entries.map((entry) => stepAhead(approved, entry));
    return [...scheduled, approval, ...pendingNotice(header, submission, steps), ...leaving];
  }

  const steps = entries.map((entry) => stepOf(item, entry));
  const { events, kims } = changeLinesAtOnce(item, entries, today);
  // A sole user's change at once gets no KIM, unless it is an add (6.2.11.h(2)(a)) or an LSS.
  const isAnnounced =
    isAddition(body.dic) ||
    steps.some(({ before }) => !before) ||
    body.urgent === true ||
    supportsOthers(submission);
  return [
    approval,
    ...pendingNotice(header, submission, steps),
    ...(isAnnounced ? kims : []),
    ...events,
    ...leaving,
  ];
}
