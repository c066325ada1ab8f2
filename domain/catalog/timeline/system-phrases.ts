// The phrase that a cancellation or a change of class writes on its day.
import { type CalendarDate, firstOfMonth } from '../../kernel/values/calendar-date';
import { same } from '../../kernel/values/objects';
import type { ItemEvent } from '../model/events';
import type { Item } from '../model/item';
import { type CmdLine, type CmdValues, type Phrase, samePhrase } from '../model/line';
import { lineAfter } from '../model/line-change';
import { currentLine, type ChangeOrigin } from '../model/line-schedule';
import { managerOf } from '../model/standing';
import { changeLineBySystem } from '../notices/line-notices';

/** The manager's line or, on an item with no manager, every line. */
export function leadingLines(item: Item): readonly CmdLine[] {
  const key = managerOf(item)?.line;
  return key ? [currentLine(item, key) ?? []].flat() : item.lines;
}

/**
 * Writes the phrase, and the values that go with it, on each leading line that lacks any of them.
 * A package may have put them there already.
 */
export const ensurePhrase = (
  item: Item,
  phrase: Phrase,
  set: CmdValues,
  origin: ChangeOrigin,
  date: CalendarDate,
): ItemEvent[] =>
  leadingLines(item)
    .filter(
      (line) =>
        !line.phrases?.some((each) => samePhrase(each, phrase)) || !same(line, { ...line, ...set }),
    )
    .flatMap((line) => {
      const removePhrases = line.phrases?.filter(({ code }) => code === phrase.code);
      const after = lineAfter(
        line,
        line,
        [{ kind: 'amend', set, addPhrases: [phrase], removePhrases }],
        firstOfMonth(date),
      );
      return after
        ? changeLineBySystem(
            item,
            line,
            { ...after, generatedBy: origin.generatedBy },
            [origin],
            date,
          )
        : [];
    });
