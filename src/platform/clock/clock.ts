import { Injectable } from '@nestjs/common';
import { calendar, CLOCK_ID, type ClockSetting } from '../../../domain/kernel/calendar';
import { byTheCycle, type Cause, type Provenance } from '../../../domain/kernel/log';
import { type CalendarDate, parseIsoDate } from '../../../domain/kernel/values/calendar-date';
import { compact } from '../../../domain/kernel/values/objects';
import { bad, must, ok, type Parser, quote } from '../../../domain/kernel/values/parsed';
import { FlisError } from '../errors';
import { drafts } from '../store/hash-chain';
import { Streams } from '../store/streams';
import { heldError, type Time, TOLERANCE_MS } from '../store/timekeeper';
import type { ClockReading } from './clock-reading';

export const DEFAULT_CLOCK: ClockSetting = { mode: 'calendar', timeZone: 'UTC' };

const formats = new Map<string, Intl.DateTimeFormat>();

export function dateIn(timeZone: string, instant: Date): CalendarDate {
  if (timeZone === 'UTC') return must(parseIsoDate(instant.toISOString().slice(0, 10)));
  const format =
    formats.get(timeZone) ??
    new Intl.DateTimeFormat('en-US', {
      timeZone,
      year: 'numeric',
      month: '2-digit',
      day: '2-digit',
    });
  formats.set(timeZone, format);
  const parts = format.formatToParts(instant);
  return must(
    parseIsoDate(
      ['year', 'month', 'day']
        .map((part) => parts.find(({ type }) => type === part)?.value)
        .join('-'),
    ),
  );
}

export const parseTimeZone: Parser<string> = (text) => {
  try {
    return ok(new Intl.DateTimeFormat('en-US', { timeZone: text }).resolvedOptions().timeZone);
  } catch {
    return bad(`${quote(text)} is not a time zone. Give a name such as America/New_York.`);
  }
};

/** The processing date. It comes from the log, so every process agrees on it. */
@Injectable()
export class Clock {
  private nextReading?: Promise<ClockReading>;

  constructor(private readonly streams: Streams) {}

  /** Those who ask at the same moment, as the lines of a batch do, share one read of the log. */
  read(): Promise<ClockReading> {
    return (this.nextReading ??= Promise.resolve().then(async () => {
      this.nextReading = undefined;
      const { state = DEFAULT_CLOCK } = await this.streams.load(calendar, CLOCK_ID);
      return readingOf(state, await this.streams.time.read());
    }));
  }

  now(): Promise<Date> {
    return this.streams.time.now();
  }

  async today(): Promise<CalendarDate> {
    return (await this.read()).date;
  }

  async provenance(caller: string, cause: Cause): Promise<Provenance> {
    return { date: await this.today(), caller, cause };
  }

  /** Sets the clock of a new store. Says whether the store was new. */
  async start(setting: ClockSetting, caller: string): Promise<boolean> {
    const provenance: Provenance = {
      date: readingOf(setting, await this.streams.time.read()).date,
      caller,
      cause: { kind: 'operator' },
    };
    const { appended } = await this.streams.update(calendar, CLOCK_ID, ({ state }) =>
      state ? [] : drafts([{ type: 'ClockSet', data: setting }], provenance),
    );
    return appended.length > 0;
  }

  /** Throws while a jump of the system clock holds the daily cycle. */
  async refuseIfHeld(): Promise<void> {
    const time = await this.streams.time.read();
    if (time.holds && time.holds !== 'nothing') throw heldError(time);
  }

  /**
   * Records a day that has no event yet. That closes the day before for good, and shows the next
   * process to start that an idle store was not off.
   */
  async openDay(): Promise<void> {
    await this.streams.update(calendar, CLOCK_ID, async ({ state }) => {
      if (state?.mode !== 'calendar') return [];
      const time = await this.streams.time.read();
      const { date } = readingOf(state, time);
      if (time.lastDate && time.lastDate >= date) return [];
      return drafts([{ type: 'DayOpened', data: { date } }], byTheCycle(date));
    });
  }

  /** Ends a hold. The operator names today's date, so that a wrong clock is not confirmed unseen. */
  async confirm(today: CalendarDate, caller: string): Promise<void> {
    await this.streams.update(calendar, CLOCK_ID, async ({ state = DEFAULT_CLOCK }) => {
      const { hold, date, mode } = readingOf(state, await this.streams.time.read());
      if (!hold && today === date) return [];
      if (hold?.systemDate !== today) {
        const fact = hold
          ? `The system clock says ${hold.systemDate}`
          : `No jump is held here, and the processing date is ${date}`;
        throw new FlisError('conflict', `${fact}, not ${today}. Nothing was confirmed.`);
      }
      return drafts([{ type: 'ClockConfirmed', data: { trustedTime: hold.trustedTime } }], {
        date: mode === 'manual' ? date : today,
        caller,
        cause: { kind: 'operator' },
      });
    });
  }
}

function readingOf(setting: ClockSetting, { now, system, holds }: Time): ClockReading {
  const timeZone = setting.mode === 'calendar' ? setting.timeZone : undefined;
  const dateAt = (instant: number): CalendarDate => dateIn(timeZone ?? 'UTC', new Date(instant));
  return compact({
    date: setting.mode === 'manual' ? setting.date : dateAt(now),
    mode: setting.mode,
    timeZone,
    hold: holds && {
      systemTime: new Date(system).toISOString(),
      systemDate: dateAt(system),
      trustedTime: new Date(now).toISOString(),
      stops: holds,
    },
    behindSeconds: now - system > TOLERANCE_MS ? Math.round((now - system) / 1_000) : undefined,
  });
}
