import { suspenseEntry } from '../../../../domain/catalog/intake/suspense-entry';
import { isAnswer } from '../../../../domain/catalog/model/outputs/answers';
import {
  type AuditFinding,
  findingAt,
  type Place,
  placeOf,
} from '../../../../domain/kernel/audit/finding';
import { isInput } from '../../../../domain/kernel/input';
import { type LoggedEvent, streamName } from '../../../../domain/kernel/log';
import { DiskMap } from '../../../platform/store/disk-map';

/** An input that has not come to its end. */
export interface OpenLoop {
  readonly finding: AuditFinding & Place;
  readonly recordedAt: string;
  /** Its suspense entry is closed, so nothing is at work on it. */
  readonly isAbandoned: boolean;
}

interface Attempt {
  readonly place: Place;
  readonly recordedAt: string;
  readonly answered?: true;
  readonly closed?: true;
}

const CLOSINGS = ['SuspenseCleared', 'SuspenseRejected'];

/**
 * Holds the streams against each other: an input has an answer, and an answer has an input. A
 * chain cannot show that a stream has lost its end, but the stream on the other side can.
 */
export class OpenLoops {
  inputs = 0;
  private readonly attempts = new DiskMap<Attempt>();
  private previous?: LoggedEvent;

  /** An input shares its append with its answer, or with the opening of its attempt. */
  *take(event: LoggedEvent): Iterable<AuditFinding> {
    const input = this.previous && isInput(this.previous) ? this.previous : undefined;
    if (input && (input.stream !== event.stream || isInput(event)))
      yield unanswered(placeOf(input));
    this.previous = event;
    if (isInput(event)) this.inputs += 1;

    const { cause, recordedAt } = event.metadata;
    if (cause.kind !== 'transaction' || !cause.dcn || !cause.attempt) return;
    const key = `${streamName(suspenseEntry, cause.dcn)} ${cause.attempt}`;
    if (event.type === 'SuspenseOpened') {
      this.attempts.set(key, { place: placeOf(input ?? event), recordedAt });
    } else if (isAnswer(event)) {
      const attempt = this.attempts.get(key);
      if (attempt) this.attempts.set(key, { ...attempt, answered: true });
      else {
        const problem = `answers attempt ${cause.attempt} of ${cause.dcn}, which is not in process.`;
        yield findingAt(placeOf(event), 'unasked', problem);
      }
    } else if (CLOSINGS.includes(event.type)) {
      const attempt = this.attempts.get(key);
      this.attempts.set(
        key,
        attempt && !attempt.answered ? { ...attempt, closed: true } : undefined,
      );
    }
  }

  *remaining(): Iterable<OpenLoop> {
    if (this.previous && isInput(this.previous)) {
      const { recordedAt } = this.previous.metadata;
      yield { finding: unanswered(placeOf(this.previous)), recordedAt, isAbandoned: true };
    }
    for (const { place, recordedAt, answered, closed = false } of this.attempts.values()) {
      const finding = answered ? unclosed(place) : unanswered(place);
      const message = closed ? finding.message : `${finding.message} ${AFTER_A_CRASH}`;
      yield { finding: { ...finding, message }, recordedAt, isAbandoned: closed };
    }
  }

  close(): void {
    this.attempts.close();
  }
}

const AFTER_A_CRASH = 'If a crash left it so, "flis cycle" finishes it.';

const unanswered = (place: Place): AuditFinding & Place =>
  findingAt(place, 'unanswered', 'is an input with no answer.');

const unclosed = (place: Place): AuditFinding & Place =>
  findingAt(place, 'unclosed', 'was answered, but its suspense entry was never closed.');
