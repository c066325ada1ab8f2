import type { Adjustment, Indicator, OutputEvent } from '../../model/outputs';
import { vol6 } from '../../sources';
import { type Header, replyTo } from '../../intake/header';
import { submitterOf } from '../../../kernel/values/dcn';
import { compact, omit, same, sortedSet } from '../../../kernel/values/objects';
import type { ItemEvent } from '../../model/events';
import { evolveAll } from '../../model/item';
import { withdrawInactiveUser } from './inactive-user';
import { managerNotices } from '../../timeline/service-lines/follow-manager';
import { returnOvertakenPrice } from './annual-price';
import { carryOut } from '../../timeline/carry-out';
import { amendment, type CmdChange, lineAfter } from '../../model/line-change';
import { CMD_FIELDS, sameLine, samePhrase } from '../../model/line';
import { changesUnit, isAddition, lineNotice, type Step } from '../../notices/line-notices';
import { priceValidationOf } from './price-validation';
import { effectiveDateOf, type Proposal, type Submission } from './proposal';
import { givesWholeLine } from './body';
import { otherManagers, serviceCenter } from '../../notices/line-routing';
import { lineOn } from '../../model/line-schedule';
import { managerOf } from '../../model/standing';

/** Vol. 6, 6.2.4.a, 6.2.6.a, 6.2.8.b and 6.2.9.a. */
function indicatorFor(
  { request }: Submission,
  { recorded, given }: Proposal,
): Indicator | undefined {
  const { dic, priceValidation } = request;
  if (isAddition(dic)) return recorded ? 'C' : undefined;
  if (dic === 'LCM') return recorded ? undefined : 'A';
  if (!recorded) return undefined;
  const old = recorded.phrases ?? [];
  // The factor belongs to a change of unit, and is never on record before it.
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

function changeFor({ request }: Submission, { recorded, given, proposed }: Proposal): CmdChange {
  if (!proposed) return { kind: 'delete' };
  return recorded && !givesWholeLine(request.dic)
    ? amendment(recorded, proposed, Object.keys(given))
    : { kind: 'replace', cmd: proposed };
}

/** With MS, a line that would stay as it is takes no part (6.2.3.c(5)). */
export const altersLine = ({ recorded, requested }: Proposal): boolean =>
  !same(
    recorded && omit(recorded, 'conversionFactor'),
    requested && omit(requested, 'conversionFactor'),
  ) ||
  (requested?.conversionFactor !== undefined &&
    recorded?.conversionFactor !== undefined &&
    requested.conversionFactor !== recorded.conversionFactor);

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
  header: Header,
  submission: Submission,
  steps: readonly Step[],
): OutputEvent[] {
  const { request, item, standing, mac, today } = submission;
  const [first, second] = steps;
  const zeroDated = !request.effectiveDate;
  if (!first || (zeroDated && isAddition(request.dic))) return [];
  const to = sortedSet([
    zeroDated ? undefined : submitterOf(header.dcn),
    serviceCenter(item, standing, mac, zeroDated),
    ...(standing.role === 'nonintegrated' && !managerOf(item) && changesUnit(first)
      ? otherManagers(item, standing)
      : []),
  ]);
  return lineNotice('KIF', to, item, first, today).map(({ type, data }) => ({
    type,
    data: compact({ ...data, serviceCmd: second?.after ?? second?.before }),
  }));
}

/** The events of an approved transaction: into the future file or, with a zero date, onto the record. */
export function approve(
  header: Header,
  submission: Submission,
  proposals: readonly Proposal[],
): ItemEvent[] {
  const { request, item, mac, today } = submission;
  const effectiveDate = effectiveDateOf(submission);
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
  const approval: OutputEvent = {
    type: 'KNA',
    data: compact({
      ...replyTo(header, today),
      effectiveDate,
      indicator: changes.find(({ pending }) => pending.indicator)?.pending.indicator,
      adjustments: adjustments.length > 0 ? adjustments : undefined,
    }),
  };

  const scheduled = changes.map(({ proposal, pending }): ItemEvent => ({
    type: 'CmdScheduled',
    data: { date: today, ...proposal.key, effectiveDate, ...pending },
  }));
  const steps = changes.map(({ proposal: { key, before }, pending }): Step => {
    const after = request.effectiveDate
      ? lineOn(evolveAll(item, scheduled), key, effectiveDate)
      : lineAfter(key, before, [pending.change], effectiveDate);
    return { key, effectiveDate, changes: [pending], before, after };
  });
  const answered = [approval, ...pendingNotice(header, submission, steps)];
  const sequels = [
    ...withdrawInactiveUser(header.dcn, submission, proposals),
    ...returnOvertakenPrice(header.dcn, submission, proposals),
  ];
  if (request.effectiveDate) return [...scheduled, ...answered, ...sequels];

  // 6.2.11.h(2)(a): of the changes that take effect at once, only an add has a KIM. So has an LSS.
  const isAnnounced = (step: Step): boolean =>
    sameLine(step.key, managerOf(item)?.line) &&
    (isAddition(request.dic) || !step.before || request.urgent === true);
  return [
    ...answered,
    ...steps.flatMap((step) => [
      ...(isAnnounced(step) ? managerNotices(item, step, today) : []),
      ...carryOut(item, step, today),
    ]),
    ...sequels,
  ];
}
