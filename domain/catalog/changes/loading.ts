// An item's first extract fills its record, table by table. That is no change to the item.
import type { LoggedEvent } from '../../kernel/log';
import type { CalendarDate } from '../../kernel/values/calendar-date';
import { importOf } from '../import/element-history';
import type { ItemChange, ItemEvent } from '../model/events';
import type { Item } from '../model/item';
import { currentLine } from '../model/line-schedule';

export interface Step {
  readonly event: LoggedEvent<ItemChange>;
  readonly before: Item;
  readonly after: Item;
}

/** The date of the extract that brought an event, if one did. Without its own, it has that of its import. */
export function editionDateOf(event: LoggedEvent<ItemEvent>): CalendarDate | undefined {
  const cause = importOf(event);
  return cause && (cause.asOf ?? event.metadata.date);
}

const isEmpty = (part: unknown): boolean =>
  part === undefined || (Array.isArray(part) && part.length === 0);

/** Whether a step only adds parts that the record lacked, from the extract of this date. */
export function isLoading(
  { event, before, after }: Step,
  edition: CalendarDate | undefined,
): boolean {
  if (!edition || editionDateOf(event) !== edition) return false;
  if (event.type === 'CmdRecorded') return !currentLine(before, event.data.cmd);
  if (event.type === 'DetailsChanged')
    return Object.keys(event.data.details).every((table) => !before.details?.[table]);
  return (Object.keys(after) as (keyof Item)[]).every(
    (part) => part === 'changedOn' || before[part] === after[part] || isEmpty(before[part]),
  );
}
