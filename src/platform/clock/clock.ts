import { Injectable } from '@nestjs/common';
import { calendar, CLOCK_ID, type ClockSetting } from '../../../domain/kernel/calendar';
import type { Cause, Provenance } from '../../../domain/kernel/log';
import { type CalendarDate, parseIsoDate } from '../../../domain/kernel/values/calendar-date';
import { bad, must, ok, type Parser, quote } from '../../../domain/kernel/values/parsed';
import { drafts } from '../store/hash-chain';
import { Settings } from '../store/settings';
import { Streams } from '../store/streams';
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

  constructor(
    private readonly streams: Streams,
    private readonly settings: Settings,
  ) {}

  /** Those who ask at the same moment, as the lines of a batch do, share one read of the log. */
  read(): Promise<ClockReading> {
    return (this.nextReading ??= Promise.resolve().then(async () => {
      this.nextReading = undefined;
      return this.reading((await this.streams.load(calendar, CLOCK_ID)).state ?? DEFAULT_CLOCK);
    }));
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
      date: this.reading(setting).date,
      caller,
      cause: { kind: 'operator' },
    };
    const { appended } = await this.streams.update(calendar, CLOCK_ID, ({ state }) =>
      state ? [] : drafts([{ type: 'ClockSet', data: setting }], provenance),
    );
    return appended.length > 0;
  }

  private reading(setting: ClockSetting): ClockReading {
    return setting.mode === 'manual'
      ? { date: setting.date, mode: 'manual' }
      : { date: dateIn(setting.timeZone, this.settings.now()), ...setting };
  }
}
