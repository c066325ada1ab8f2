// Where the annual price meets normal CMD processing (DoD 4100.39-M vol. 6, 6.9.3.e).
import { MOE } from '../../codes/organizations';
import { rule, violation } from '../../../kernel/rule';
import { vol6 } from '../../sources';
import type { CalendarDate } from '../../../kernel/values/calendar-date';
import type { Dcn } from '../../../kernel/values/dcn';
import { lineAfter } from '../../model/line-change';
import { type CmdLine, sameLine } from '../../model/line';
import { generate, type Step } from '../../notices/line-notices';
import type { Proposal, Submission } from './proposal';
import type { SubmissionContext } from './rules/context';
import type { ItemEvent } from '../../model/events';
import type { Item } from '../../model/item';
import { accountingCode } from '../../timeline/service-lines/army-grids';
import { controlAt, withControl } from '../../timeline/service-lines/case';
import { UNIT_IN_PROGRESS } from '../surcharge/edits';
import { inYearOf, phaseOneStart, SURCHARGE, surchargeInForce, takesSurcharge } from '../../model/surcharge';

const changesUnit = ({ recorded, proposed }: Proposal): boolean =>
  Boolean(
    recorded?.unitOfIssue && proposed?.unitOfIssue && recorded.unitOfIssue !== proposed.unitOfIssue,
  );

export const UNIT_FREEZE = rule<SubmissionContext>({
  id: 'cmd.unit-of-issue.surcharge',
  source: vol6('6.9.3.e'),
  code: 'UV',
  field: 'unitOfIssue',
  summary:
    'The unit of an item in the annual price change stays as it is from 1 August to 10 October.',
  check: ({ item, today, proposals }) => {
    const surcharge = surchargeInForce(item, today);
    return surcharge && today >= phaseOneStart(today) && proposals.some(changesUnit)
      ? `The item is in the annual price change. Send the new unit after ${inYearOf(today, '10-10')}.`
      : undefined;
  },
});

/** A change of unit before 1 August is in time, and returns the price as phase 1 would have. */
export function returnOvertakenPrice(
  dcn: Dcn,
  { item, today: date }: Submission,
  proposals: readonly Proposal[],
): ItemEvent[] {
  const surcharge = surchargeInForce(item, date);
  if (!surcharge || !proposals.some(changesUnit)) return [];
  const errors = [
    violation(UNIT_IN_PROGRESS, `Transaction ${dcn} changes the unit that this price was for.`),
  ];
  return [
    { type: 'ChangesWithdrawn', data: { date, withdrawn: [surcharge.dcn], dcns: [dcn] } },
    { type: 'SurchargeReturned', data: { date, record: surcharge.record, errors } },
  ];
}

/** On 1 October. A price is for a unit, so a line in another unit keeps its own. So does a zero price. */
export function priceServiceLines(
  item: Item,
  { key, effectiveDate, after }: Step,
  date: CalendarDate,
): ItemEvent[] {
  const { surcharge, fsc } = item;
  if (!fsc || surcharge?.effectiveDate !== effectiveDate || !sameLine(key, surcharge.line))
    return [];
  const { unitPrice, dcn } = surcharge;
  if (after?.unitPrice !== unitPrice) return [];
  const generatedBy = SURCHARGE.services.id;
  // App. 6-2-D part 6, maintenance, 9: the Army's accounting code follows its price.
  const control = (line: CmdLine): string | undefined =>
    line.moe === MOE.army && line.moe !== key.moe && controlAt(line, 6)
      ? withControl(line.managementControl, 6, accountingCode(fsc, unitPrice))
      : line.managementControl;
  return item.lines
    .filter(
      (line) =>
        takesSurcharge(item, key, line) &&
        line.unitOfIssue === after.unitOfIssue &&
        ![unitPrice, '0.00'].includes(line.unitPrice ?? ''),
    )
    .flatMap((line) => {
      const priced = lineAfter(
        line,
        line,
        [{ kind: 'amend', set: { unitPrice, managementControl: control(line) } }],
        effectiveDate,
      );
      return priced
        ? generate(
            item,
            line,
            { ...priced, generatedBy },
            [{ dcn, inputDic: 'LCD', generatedBy }],
            date,
          )
        : [];
    });
}
