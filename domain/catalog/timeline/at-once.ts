// Changes with a zero effective date, which never enter the future file.
import type { CalendarDate } from '../../kernel/values/calendar-date';
import type { ItemEvent } from '../model/events';
import { evolveAll } from '../model/fold';
import type { Item } from '../model/item';
import type { LineChanges } from '../model/line-schedule';
import type { RuleChange } from '../model/pending';
import { rollUpRecipients } from '../notices/line-notices';
import { daysFrom } from './item-on';
import { kimsFor, lasting } from './service-lines/follow-manager';
import { takeEffect } from './take-effect';

export const changeRulesAtOnce = (
  item: Item,
  change: RuleChange,
  today: CalendarDate,
): ItemEvent[] => takeEffect(item, { rules: [change] }, today).events;

/** `kims` announce the change, if it is to the manager's line. */
export function changeLinesAtOnce(
  item: Item,
  lines: readonly LineChanges[],
  today: CalendarDate,
): { events: ItemEvent[]; kims: ItemEvent[] } {
  const { events, lead, updates } = takeEffect(item, { lines }, today);
  if (!lead) return { events, kims: [] };
  const outlook = daysFrom(evolveAll(item, events), today).map((day) => day.item);
  const to = rollUpRecipients(item, lead);
  return { events, kims: kimsFor(item, lead, to, lasting(updates, outlook), today) };
}
