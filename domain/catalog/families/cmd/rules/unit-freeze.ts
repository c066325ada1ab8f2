import { rule } from '../../../../kernel/rule';
import { inYearOf, surchargeInForce } from '../../../model/surcharge';
import { vol6 } from '../../../sources';
import { proposesUnit } from '../proposal';
import type { SubmissionContext } from './context';

export const UNIT_FREEZE = rule<SubmissionContext>({
  id: 'cmd.unit-of-issue.surcharge',
  source: vol6('6.9.3.e'),
  code: 'UV',
  field: 'unitOfIssue',
  summary:
    'The unit of an item in the annual price change stays as it is from 1 August to 10 October.',
  check: ({ item, today, proposals }) => {
    const surcharge = surchargeInForce(item, today);
    return surcharge?.announced && proposals.some(proposesUnit)
      ? `The item is in the annual price change. Send the new unit after ${inYearOf(today, '10-10')}.`
      : undefined;
  },
});
