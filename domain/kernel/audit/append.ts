import { basisOf, type LoggedEvent } from '../log';
import { compact } from '../values/objects';
import { placeOf } from './finding';
import type { Subject } from './replay-line';

/** The events that were written together, as one decision's outcome. They lie side by side in the log. */
export type Append = [LoggedEvent, ...LoggedEvent[]];

export function subjectOf(append: Append): Subject {
  const { cause, date } = append[0].metadata;
  const { dcn, attempt } = cause.kind === 'transaction' ? cause : {};
  const ruleSet = basisOf(append)?.ruleSet;
  return compact({ ...placeOf(append[0]), date, dcn, attempt, ruleSet });
}
