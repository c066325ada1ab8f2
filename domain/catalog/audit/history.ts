import type { LoggedEvent } from '../../kernel/log';
import type { Dcn } from '../../kernel/values/dcn';
import { sortedSet } from '../../kernel/values/objects';
import type { Niin } from '../../kernel/values/stock-number';
import type { ItemEvent } from '../model/events';
import { evolve } from '../model/fold';
import { type Item, unassigned } from '../model/item';
import { isOutput } from '../model/outputs/output';
import { effectiveDateOf, isAhead } from '../timeline/as-of';
import { itemOn } from '../timeline/item-on';
import { changesBetween, type ElementChange } from './changes';

/** An event, and the item on either side of it. */
export interface Transition<Event extends ItemEvent = LoggedEvent<ItemEvent>> {
  readonly event: Event;
  readonly before: Item;
  readonly after: Item;
}

export function transitionsOf<Event extends ItemEvent>(
  niin: Niin,
  history: readonly Event[],
): Transition<Event>[] {
  let item = unassigned(niin);
  return history.map((event) => ({ event, before: item, after: (item = evolve(item, event)) }));
}

/**
 * What an event changes in the record. For one that schedules a change, the records are compared as
 * they will be on its effective date.
 */
export function changesIn({ event, before, after }: Transition<ItemEvent>): ElementChange[] {
  if (isOutput(event)) return [];
  const date = isAhead(event) ? effectiveDateOf(event) : undefined;
  const then = (item: Item): Item => (date ? itemOn(item, date) : item);
  return changesBetween(then(before), then(after));
}

/** The transactions behind an event: those that it names, and the one that caused it. */
export function dcnsBehind(event: ItemEvent | LoggedEvent<ItemEvent>): Dcn[] {
  const { data } = event;
  const cause = 'metadata' in event ? event.metadata.cause : undefined;
  return sortedSet([
    ...(('dcns' in data && data.dcns) || []),
    'dcn' in data ? data.dcn : undefined,
    cause?.kind === 'transaction' ? cause.dcn : undefined,
  ]);
}
