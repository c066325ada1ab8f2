import type { LoggedEvent } from '../../../kernel/log';
import type { ItemEvent, SurchargeReturned } from '../../model/events';
import { evolveAll } from '../../model/fold';
import type { Item } from '../../model/item';
import { decideSurcharge, returnUnaddressed } from './decide';
import { readSurchargeRecord } from './record';

/**
 * For a replay: decides again each price record among these events of an item. The record and its
 * facts are stored in the `SurchargeAccepted` or `SurchargeReturned` that answered it.
 */
export function decideSurchargesAgain(
  before: Item,
  recorded: readonly LoggedEvent<ItemEvent>[],
): ItemEvent[] {
  return recorded.flatMap((event, index) => {
    const { basis } = event.metadata;
    if (!basis || (event.type !== 'SurchargeAccepted' && event.type !== 'SurchargeReturned'))
      return [];
    const serial = event.type === 'SurchargeAccepted' ? Number(event.data.dcn.slice(-7)) : 0;
    const item = evolveAll(before, recorded.slice(0, index));
    return decideSurcharge(
      readSurchargeRecord(event.data.record),
      serial,
      item,
      event.data.date,
      basis.facts,
    ).events;
  });
}

/** For a replay: returns again a price record that reached no item. */
export const returnUnaddressedAgain = ({ data }: SurchargeReturned): SurchargeReturned =>
  returnUnaddressed(readSurchargeRecord(data.record), data.date);
