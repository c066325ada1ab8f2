// Where the annual price meets normal CMD processing (DoD 4100.39-M vol. 6, 6.9.3.e).
import type { Dcn } from '../../../kernel/values/dcn';
import type { ItemEvent } from '../../model/events';
import { surchargeInForce } from '../../model/surcharge';
import { violation } from '../../model/violations';
import { UNIT_IN_PROGRESS } from '../surcharge/edits';
import { type Proposal, proposesUnit, type Submission } from './proposal';

/**
 * An annual price is for the old unit of issue, so a change of unit withdraws and returns it. This
 * can happen only before 1 August, when the unit is frozen.
 */
export function returnOvertakenPrice(
  dcn: Dcn,
  { item, today: date }: Submission,
  proposals: readonly Proposal[],
): ItemEvent[] {
  const surcharge = surchargeInForce(item, date);
  if (!surcharge || !proposals.some(proposesUnit)) return [];
  const errors = [
    violation(UNIT_IN_PROGRESS, `Transaction ${dcn} changes the unit that this price was for.`),
  ];
  return [
    { type: 'ChangesWithdrawn', data: { date, withdrawn: [surcharge.dcn], dcns: [dcn] } },
    { type: 'SurchargeReturned', data: { date, record: surcharge.record, errors } },
  ];
}
