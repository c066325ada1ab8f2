// Instants are milliseconds since 1970.
import { calendar } from '../../../domain/kernel/calendar';
import type { DomainEvent, Timing } from '../../../domain/kernel/event';
import { eventsOf, type LoggedEvent } from '../../../domain/kernel/log';
import type { CalendarDate } from '../../../domain/kernel/values/calendar-date';
import { FlisError } from '../errors';
import type { EventStore } from './event-store';
import type { Draft } from './hash-chain';
import { JumpNote } from './jump-note';
import { LogTail } from './log-tail';
import type { Settings } from './settings';

const DAY_MS = 86_400_000;
/** A time service may step a clock by this much, and two machines may differ by it. */
export const TOLERANCE_MS = 300_000;
/** Format 1 is younger than this, so a time before it came from a wrong clock. */
const BEFORE_ANY_STORE = Date.UTC(2026, 0);

export interface Time {
  /** The time to record and to compare with. It never goes back. */
  readonly now: number;
  /** What the system clock says. */
  readonly system: number;
  /**
   * Is set while the system clock is ahead by a jump that nothing explains, and says what waits.
   * Writers go on under a trusted time that can be wrong by hours at most. A sandbox's date does not
   * come from the system, so nothing waits there.
   */
  readonly holds?: 'nothing' | 'cycle' | 'writes';
  /** The processing date of the log's last event. */
  readonly lastDate?: CalendarDate;
}

const minuteOf = (instant: number): string =>
  new Date(instant).toISOString().slice(0, 16).replace('T', ' ');

export const heldError = ({ now, system }: Time): FlisError =>
  new FlisError(
    'held',
    `The system clock has jumped ahead, so work is held. It says ${minuteOf(system)} in UTC, and the last trusted time is ${minuteOf(now)}. ` +
      'Put the clock right. If it is right, an operator confirms it with "flis confirm-clock".',
  );

/**
 * The one source of time. It follows the system clock as far as elapsed time explains it, and it
 * stands still while that clock is behind the log.
 */
export class Timekeeper {
  private readonly tail: LogTail;
  private readonly note: JumpNote;
  /** The latest time that has been recorded or given out. */
  private floor = -Infinity;
  /** Added to the monotonic clock, this gives the latest that it can be. */
  private offset = -Infinity;
  /** Until it has once believed the system clock, a process cannot tell how long the store was off. */
  private hasBelieved = false;
  private hasLeftNote = false;
  private next?: Promise<Time>;

  constructor(
    store: EventStore,
    private readonly settings: Settings,
  ) {
    this.tail = new LogTail(store);
    this.note = new JumpNote(settings.dataDir);
  }

  /** Those who ask at the same moment, as the lines of a batch do, share one read of the log. */
  read(): Promise<Time> {
    return (this.next ??= Promise.resolve().then(async () => {
      this.next = undefined;
      const time = this.judge(await this.tail.last());
      if (!time.holds) return time;
      const [first] = eventsOf(calendar, await this.tail.calendarEvents(1));
      const isSandbox = first?.type === 'ClockSet' && first.data.mode === 'manual';
      return isSandbox ? { ...time, holds: 'nothing' } : time;
    }));
  }

  async now(): Promise<Date> {
    return new Date((await this.read()).now);
  }

  /**
   * The time to record on an append, given that of its stream's last. The two always differ, because
   * that is how a replay tells one append from the next.
   */
  async stamp<Event extends DomainEvent>(
    { isUndated, confirmsClock }: Timing<Event>,
    decided: readonly Draft<Event>[],
    previous = '',
  ): Promise<Date> {
    const time = await this.read();
    const { now, system, holds } = time;
    if (decided.some(({ event }) => confirmsClock?.(event))) return new Date(Math.max(now, system));
    if (holds === 'writes' && !isUndated) throw heldError(time);
    // Time that stands still moves by a millisecond for each append, so no two leases are alike.
    const earliest = Math.max(this.floor, now - system > 1_000 ? now + 1 : now);
    const lead = Date.parse(previous) - earliest;
    // A longer lead is a wrong time in format 1, which must not spread to the rest of the log.
    this.floor = lead >= 0 && lead < TOLERANCE_MS ? earliest + lead + 1 : earliest;
    return new Date(this.floor);
  }

  private judge(tail: LoggedEvent | undefined): Time {
    const system = this.settings.now().getTime();
    const elapsed = this.settings.elapsedMs?.() ?? system;
    const last = tail && this.isCredible(tail, system) ? tail.metadata : undefined;
    if (last) this.floor = Math.max(this.floor, Date.parse(last.recordedAt));
    const expected = Math.max(this.floor, this.offset + elapsed);
    const jump = system - expected;
    const isExplained = this.hasBelieved ? jump <= TOLERANCE_MS : this.isDowntime(system, jump);
    this.offset = (isExplained ? Math.max(system, expected) : expected) - elapsed;
    this.floor = Math.max(this.floor, isExplained ? system : Math.floor(expected));
    // A machine may start with its clock far behind, until a time service sets it.
    this.hasBelieved ||= isExplained && system > this.floor - TOLERANCE_MS;

    const holds = isExplained ? undefined : jump < DAY_MS ? 'cycle' : 'writes';
    const needsNote = this.hasBelieved && holds === 'writes';
    if (needsNote) this.note.leave(system);
    else if (this.hasLeftNote) this.note.remove();
    this.hasLeftNote = needsNote;
    return { now: this.floor, system, holds, lastDate: last?.date };
  }

  /** Whether a process that has just started may take the gap since the log's end for downtime. */
  private isDowntime(system: number, gap: number): boolean {
    if (gap === Infinity) return true;
    if (gap > this.settings.mostDowntimeDays * DAY_MS) return false;
    const jumpedTo = this.note.read();
    if (jumpedTo === undefined) return true;
    if (system > jumpedTo - TOLERANCE_MS && gap >= DAY_MS) return false;
    this.note.remove();
    return true;
  }

  /** Format 1 recorded whatever the system clock said, so its last event may be from a wrong year. */
  private isCredible({ metadata }: LoggedEvent, system: number): boolean {
    if (metadata.version > 1 || system < BEFORE_ANY_STORE) return true;
    const recorded = Date.parse(metadata.recordedAt);
    const latest = Math.max(system, this.floor) + this.settings.mostDowntimeDays * DAY_MS;
    return recorded >= BEFORE_ANY_STORE && recorded <= latest;
  }
}
