import { type CalendarDate, later } from '../../../kernel/values/calendar-date';
import type { Dcn } from '../../../kernel/values/dcn';
import { datesIn } from '../../intake/window';
import type { ItemEvent } from '../../model/events';
import { isInactive } from '../../model/line';
import { SYSTEM } from '../../model/system-rules';
import { scheduleChange } from '../../notices/rule-notices';
import type { Proposal } from './proposal';
import { type Submission, takesEffectOn } from './submission';

/** An LDU's earliest date (app. A-162, note HC). */
const earliestDeletion = (today: CalendarDate): CalendarDate | undefined =>
  datesIn({ min: 30, max: 120, of: 'an LDU' }, today)[0];

/**
 * A SICA that makes its line inactive on an item of DLA's is leaving the item, so the system
 * schedules an LDU for its MOE Rule (vol. 6, 6.3.5.f).
 */
export function withdrawInactiveUser(
  dcn: Dcn,
  submission: Submission,
  proposals: readonly Proposal[],
): ItemEvent[] {
  const {
    item,
    standing: { role, rule, former },
    today,
    packaged,
  } = submission;
  const retires = proposals.some(
    ({ recorded, proposed }) => isInactive(proposed) && !isInactive(recorded),
  );
  const leaving =
    former === true ||
    packaged?.includes('LDU') === true ||
    item.pendingRules?.some(({ removed }) => removed?.includes(rule.rule));
  if (role !== 'retail' || rule.picaLoa !== '01' || !retires || leaving) return [];
  const change = {
    inputDic: 'LDU',
    dcn,
    removed: [rule.rule],
    generatedBy: SYSTEM.inactiveUser.id,
  };
  return scheduleChange(
    item,
    change,
    later(takesEffectOn(submission), earliestDeletion(today)),
    today,
  );
}
