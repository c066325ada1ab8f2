// When a change may take effect (DoD 4100.39-M vol. 6, 6.2.12.a and e).
import { MOE } from '../../codes/organizations';
import type { Window } from '../../intake/window';
import { currentLine, pendingOn } from '../../model/line-schedule';
import { isWholesale, linesFor } from '../../model/standing';
import { isSurchargeOnly } from '../../model/surcharge';
import { isAddition } from '../../notices/line-notices';
import { givesWholeLine } from './body';
import type { Submission } from './submission';

const ARMY_MINIMUM = 30;

/** Whether the submitter is a manager on whose line another activity depends. */
export const supportsOthers = ({ then, standing }: Submission): boolean =>
  isWholesale(standing) &&
  then.moeRules.some(({ pica, sica }) => pica === standing.activity && sica);

/** Whether the transaction reaches the line of an integrated manager or Lead Service. */
const isManagersInput = ({ standing, mac }: Submission): boolean =>
  isWholesale(standing) && !(standing.role === 'service-manager' && mac === 'SS');

function tableRow(submission: Submission): Window {
  const { body, then, standing, mac } = submission;
  if (isWholesale(standing) && then.formerRules) {
    return {
      min: 0,
      max: standing.role === 'lead-service' ? 60 : 75,
      of: "a former manager's change",
    };
  }
  if (mac === 'blank') return { min: 48, max: 78, of: "a manager's change" };
  if (body.dic === 'LDM') {
    return {
      min: 0,
      max: mac === 'MM' || mac === 'MS' ? 75 : 60,
      of: `a deletion with code ${mac}`,
    };
  }
  if (isWholesale(standing) && !supportsOthers(submission))
    return { min: 0, max: 75, of: "a sole user's change" };
  return isManagersInput(submission)
    ? { min: 48, max: 78, of: "a manager's change" }
    : { min: 0, max: 60, of: "a Service's change" };
}

export function windowFor(submission: Submission): Window {
  const row = tableRow(submission);
  return submission.standing.moe === MOE.army && row.min < ARMY_MINIMUM
    ? { min: ARMY_MINIMUM, max: row.max, of: `${row.of} by the Army` }
    : row;
}

/**
 * Whether a manager that supports others sends a zero-dated add for a line that exists. Only a SICA
 * or a sole user has such an add processed as a change (6.2.4.a(1)).
 */
export function addsOverRecordedLine(submission: Submission): boolean {
  const { body, item, standing, mac } = submission;
  return (
    isAddition(body.dic) &&
    !body.effectiveDate &&
    !body.unreadable.includes('effectiveDate') &&
    (mac === 'blank' || supportsOthers(submission)) &&
    linesFor(standing, mac).some((key) => currentLine(item, key))
  );
}

export const mustBeZeroDated = ({ standing, body }: Submission): boolean =>
  standing.moe === MOE.coastGuard && (givesWholeLine(body.dic) || body.dic === 'LCD');

/** Why this submission may not take effect at once, if there is a reason. */
export function barToZeroDate(submission: Submission): string | undefined {
  const { body, item, standing, mac } = submission;
  const lines = linesFor(standing, mac);
  const missing = lines.filter((key) => !currentLine(item, key));
  const isFirstLine =
    givesWholeLine(body.dic) &&
    (isManagersInput(submission) || standing.role === 'nonintegrated') &&
    missing.length === lines.length &&
    lines.every((key) => pendingOn(item, key).length === 0);
  if (isFirstLine || body.urgent || standing.moe === MOE.coastGuard) return undefined;

  if (mac === 'blank' || (isManagersInput(submission) && supportsOthers(submission))) {
    return "Only a manager's first line can take effect at once.";
  }
  if (standing.moe === MOE.army) return "The Army's changes cannot take effect at once.";
  const pending = item.pending.find((entry) => !isSurchargeOnly(entry));
  if (pending) {
    return `Nothing can take effect at once while a change is pending for ${pending.effectiveDate}.`;
  }
  return missing.length === 1 && lines.length === 2 && body.dic !== 'LDM'
    ? 'Code MS can add a missing line only with an effective date.'
    : undefined;
}
