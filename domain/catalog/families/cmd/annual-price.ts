// Where the annual price meets normal CMD processing (DoD 4100.39-M vol. 6, 6.9.3.e).
import type { CmdData, CmdValues, LineKey } from '../../model/line';
import { phaseOneStart, surchargeInForce } from '../../model/surcharge';
import { pricedValues } from '../../timeline/annual-price/prices';
import { itemOn } from '../../timeline/item-on';
import { type Submission, takesEffectOn } from './submission';

/** What the annual price sets on this line, or will once phase 1 has passed it. */
export function surchargeFor(
  submission: Submission,
  key: LineKey,
  line: CmdData,
): CmdValues | undefined {
  const { item, today } = submission;
  const surcharge = item.surcharge && surchargeInForce(itemOn(item, phaseOneStart(today)), today);
  return surcharge && takesEffectOn(submission) >= surcharge.effectiveDate
    ? pricedValues(item, surcharge, key, line)
    : undefined;
}
