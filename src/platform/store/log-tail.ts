import { calendar, CLOCK_ID } from '../../../domain/kernel/calendar';
import { hasEnvelope } from '../../../domain/kernel/audit/envelope';
import { type LoggedEvent, START, streamName } from '../../../domain/kernel/log';
import { Damaged } from '../errors';
import type { EventStore } from './event-store';

const PAGE = 1_000;

/** Finds the log's last event, which says how late it is known to be. */
export class LogTail {
  private reached?: LoggedEvent;

  constructor(private readonly store: EventStore) {}

  /** Where the last event is damaged, the calendar's last stands in for it. That is at most a day older. */
  async last(): Promise<LoggedEvent | undefined> {
    try {
      const last = await (this.store.last?.() ?? this.readOn());
      if (!last || isDated(last)) return last;
    } catch (error) {
      if (!(error instanceof Damaged)) throw error;
    }
    return (await this.calendarEvents()).findLast(isDated);
  }

  async calendarEvents(limit?: number): Promise<LoggedEvent[]> {
    try {
      return await this.store.readStream(streamName(calendar, CLOCK_ID), 0, limit);
    } catch (error) {
      if (error instanceof Damaged) return [];
      throw error;
    }
  }

  /** For a store that cannot read its log backwards. */
  private async readOn(): Promise<LoggedEvent | undefined> {
    let last = (await this.stillInLog(this.reached)) ?? (await this.calendarEvents()).at(-1);
    for (;;) {
      const page = await this.store.readAll(last?.position ?? START, PAGE);
      last = page.at(-1) ?? last;
      if (page.length < PAGE) return (this.reached = last);
    }
  }

  /** The log may have been restored since the event was read. */
  private async stillInLog(event?: LoggedEvent): Promise<LoggedEvent | undefined> {
    const [found] = event ? await this.store.readStream(event.stream, event.revision, 1) : [];
    return found;
  }
}

const isDated = (event: LoggedEvent): boolean =>
  hasEnvelope(event) && !Number.isNaN(Date.parse(event.metadata.recordedAt));
