import { basisOf, type LoggedEvent } from '../../../kernel/log';
import type { ItemEvent, SurchargeReturned } from '../../model/events';
import type { Item } from '../../model/item';
import { decideSurcharge, returnUnaddressed } from './decide';
import { readSurchargeRecord } from '../../model/surcharge-record';

/**
 * For a replay: decides again the price record that these events of an item answer. The first of
 * them, a `SurchargeAccepted` or a `SurchargeReturned`, holds the record.
 */
export function decideSurchargeAgain(
  item: Item,
  recorded: readonly LoggedEvent<ItemEvent>[],
): readonly ItemEvent[] {
  const [[event], basis] = [recorded, basisOf(recorded)];
  if (!basis || (event?.type !== 'SurchargeAccepted' && event?.type !== 'SurchargeReturned'))
    return [];
  const serial = event.type === 'SurchargeAccepted' ? Number(event.data.dcn.slice(-7)) : 0;
  const record = readSurchargeRecord(event.data.record);
  return decideSurcharge(record, serial, item, event.data.date, basis.facts).events;
}

/** For a replay: returns again a price record that reached no item. */
export const returnUnaddressedAgain = ({ data }: SurchargeReturned): SurchargeReturned =>
  returnUnaddressed(readSurchargeRecord(data.record), data.date);
