// What a cancellation and a change of class have in common: a window, and a phrase on the day.
import type { Finding } from '../../kernel/rule';
import { either } from '../../kernel/wording';
import { type CalendarDate, firstOfMonth } from '../../kernel/values/calendar-date';
import { lineAfter } from '../model/line-change';
import { type CmdLine, type CmdValues, type Phrase, samePhrase } from '../model/line';
import { generate } from '../notices/line-notices';
import { currentLine, type Origin } from '../model/line-schedule';
import { managerOf } from '../model/standing';
import { datesIn, type Window } from '../families/cmd/window';
import type { ItemEvent } from '../model/events';
import type { Item } from '../model/item';

export function outsideWindow(
  value: CalendarDate | undefined,
  window: Window,
  today: CalendarDate,
): Finding | undefined {
  const dates = datesIn(window, today);
  if (value && dates.includes(value)) return undefined;
  return {
    value,
    message: `The date of ${window.of} is a first of a month ${window.min} to ${window.max} days away. Use ${either(dates)}.`,
  };
}

/** The manager's line or, on an item with no manager, every line. */
export function leadingLines(item: Item): readonly CmdLine[] {
  const key = managerOf(item)?.line;
  return key ? [currentLine(item, key) ?? []].flat() : item.lines;
}

/** Writes the phrase where no transaction has. */
export const ensurePhrase = (
  item: Item,
  phrase: Phrase,
  set: CmdValues,
  origin: Origin,
  date: CalendarDate,
): ItemEvent[] =>
  leadingLines(item)
    .filter(({ phrases = [] }) => !phrases.some((each) => samePhrase(each, phrase)))
    .flatMap((line) => {
      const removePhrases = line.phrases?.filter(({ code }) => code === phrase.code);
      const after = lineAfter(
        line,
        line,
        [{ kind: 'amend', set, addPhrases: [phrase], removePhrases }],
        firstOfMonth(date),
      );
      return after
        ? generate(item, line, { ...after, generatedBy: origin.generatedBy }, [origin], date)
        : [];
    });
