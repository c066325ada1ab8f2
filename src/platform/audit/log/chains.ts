import { hasEnvelope } from '../../../../domain/kernel/audit/envelope';
import { type AuditFinding, findingAt, placeOf } from '../../../../domain/kernel/audit/finding';
import { EVENT_VERSION, type LoggedEvent } from '../../../../domain/kernel/log';
import { DiskMap } from '../../store/disk-map';
import { hashOf, type Head } from '../../store/hash-chain';
import { inPresentFormat } from '../../store/present-format';
import { statedHash } from '../../store/unreadable-event';

/** The heads of so many streams take about 50 MB. */
const HEADS_IN_MEMORY = 250_000;
const NEW_STREAM: Head = { nextRevision: 0, hash: '' };
/** The event after one whose hash is lost cannot be checked, and is not blamed for that. */
const LOST_HASH = 'lost';

function flawOf({ id, data, metadata }: Partial<LoggedEvent>): string {
  if (id === undefined && data === undefined) return 'cannot be read: only its place is left.';
  if (typeof data === 'string') return 'cannot be read: its data is not JSON.';
  return typeof metadata === 'string'
    ? 'cannot be read: its metadata is not JSON.'
    : 'lacks part of its envelope.';
}

/** Follows the hash chain of every stream through a log. */
export class Chains {
  events = 0;
  streams = 0;
  private readonly heads = new DiskMap<Head>(HEADS_IN_MEMORY);

  /**
   * A chain goes on from a bad event, so that one fault is one finding.
   * @throws FlisError for a newer format, whose hash this version cannot judge.
   */
  check(event: LoggedEvent): AuditFinding | undefined {
    const known = this.heads.get(event.stream);
    const { nextRevision, hash: previous } = known ?? NEW_STREAM;
    const isWhole = hasEnvelope(event);
    if (isWhole && event.metadata.version > EVENT_VERSION) inPresentFormat(event);
    this.events += 1;
    if (!known) this.streams += 1;
    const hash = statedHash(event) ?? LOST_HASH;
    this.heads.set(event.stream, { nextRevision: event.revision + 1, hash });

    if (!isWhole) return findingAt(placeOf(event), 'malformed', flawOf(event));
    if (event.revision !== nextRevision) {
      const problem = `stands where event ${nextRevision} should. Events were removed or moved.`;
      return findingAt(placeOf(event), 'out-of-sequence', problem);
    }
    const problem = 'does not match its hash. It, or the event before it, was altered.';
    return previous === LOST_HASH || hashOf(event, previous) === hash
      ? undefined
      : findingAt(placeOf(event), 'altered', problem);
  }

  /** The revision that follows the last one seen. */
  nextRevision(stream: string): number {
    return (this.heads.get(stream) ?? NEW_STREAM).nextRevision;
  }

  close(): void {
    this.heads.close();
  }
}
