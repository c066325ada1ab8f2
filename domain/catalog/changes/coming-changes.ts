import type { CalendarDate } from '../../kernel/values/calendar-date';
import { compact, same } from '../../kernel/values/objects';
import { keyOfElement } from '../audit/changes';
import { evolve } from '../model/fold';
import type { Item } from '../model/item';
import { isOutput } from '../model/outputs/output';
import { effectiveDateOf } from '../timeline/as-of';
import { settle } from '../timeline/settle';
import { causeOf, type DatedChange, newsBetween } from './element-changes';

const END_OF_TIME = '9999-12-31' as CalendarDate;

/** An element changes at most once on a date. */
export const keyOfChange = (change: DatedChange): string =>
  `${change.effectiveDate} ${keyOfElement(change)}`;

/** What will change if nothing more is submitted, in date order. It includes the system's own work. */
export function comingChanges(item: Item): DatedChange[] {
  const changes = new Map<string, DatedChange>();
  let before = item;
  for (const event of settle(item, END_OF_TIME)) {
    const after = evolve(before, event);
    const effectiveDate = effectiveDateOf(event) ?? event.data.date;
    for (const news of isOutput(event) ? [] : newsBetween(before, after)) {
      const change = { ...news, effectiveDate, ...causeOf(news.field, event, before) };
      const { old } = changes.get(keyOfChange(change)) ?? change;
      changes.set(keyOfChange(change), compact({ ...change, old }));
    }
    before = after;
  }
  return [...changes.values()].filter((change) => !same(change.old, change.new));
}
