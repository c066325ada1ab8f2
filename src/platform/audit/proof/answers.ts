import {
  type AuditFinding,
  findingAt,
  type Place,
  placeOf,
} from '../../../../domain/kernel/audit/finding';
import { isInput } from '../../../../domain/kernel/input';
import type { LoggedEvent } from '../../../../domain/kernel/log';
import type { Checker, UnfinishedWork } from '../../context/context-audit';

export const unanswered = (place: Place): AuditFinding & Place =>
  findingAt(place, 'unanswered', 'is an input with no answer.');

/** Counts inputs. Each shares its append with its answer, or with the event that promises one. */
export class AnswerChecker implements Checker {
  inputs = 0;
  /** The event before this one, if it was an input. */
  private input?: LoggedEvent;

  *check(event: LoggedEvent): Iterable<AuditFinding> {
    const { input } = this;
    if (input && (input.stream !== event.stream || isInput(event)))
      yield unanswered(placeOf(input));
    this.input = isInput(event) ? event : undefined;
    if (this.input) this.inputs += 1;
  }

  *unfinished(): Iterable<UnfinishedWork> {
    if (this.input) yield { finding: unanswered(placeOf(this.input)) };
  }
}
