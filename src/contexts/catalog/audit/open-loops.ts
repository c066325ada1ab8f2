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
import { unanswered } from '../../../platform/audit/proof/answers';
import type { Checker, UnfinishedWork } from '../../../platform/context/context-audit';
import { DiskMap } from '../../../platform/store/disk-map';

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
export class OpenLoops implements Checker {
  private readonly attempts = new DiskMap<Attempt>();
  private previous?: LoggedEvent;

  *check(event: LoggedEvent): Iterable<AuditFinding> {
    const input = this.previous && isInput(this.previous) ? this.previous : undefined;
    this.previous = event;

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

  *unfinished(): Iterable<UnfinishedWork> {
    for (const { place, recordedAt, answered, closed = false } of this.attempts.values()) {
      const finding = answered ? unclosed(place) : unanswered(place);
      // Nothing is at work on an attempt whose suspense entry is closed.
      if (closed) yield { finding };
      else
        yield {
          finding: { ...finding, message: `${finding.message} ${AFTER_A_CRASH}` },
          awaiting: { stream: place.stream, since: recordedAt },
        };
    }
  }

  close(): void {
    this.attempts.close();
  }
}

export const AFTER_A_CRASH = 'If a crash left it so, "flis cycle" finishes it.';

const unclosed = (place: Place): AuditFinding & Place =>
  findingAt(place, 'unclosed', 'was answered, but its suspense entry was never closed.');
