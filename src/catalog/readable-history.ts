import type { Caller } from '../../domain/access/caller';
import type { ItemEvent } from '../../domain/item/events';
import { catalogItem, evolveAll, unassigned } from '../../domain/item/item';
import type { LoggedEvent } from '../../domain/log';
import type { StockNumber } from '../../domain/values/stock-number';
import type { Streams } from '../store/streams';
import { requireItemAccess } from './assigned-item';

/** An item's events. A caller, if there is one, must be allowed to read the item. */
export async function readableHistory(
  streams: Streams,
  number: StockNumber,
  caller: Caller | undefined,
): Promise<LoggedEvent<ItemEvent>[]> {
  const history = await streams.read(catalogItem, number.niin);
  if (caller) requireItemAccess(evolveAll(unassigned(number.niin), history), number, caller);
  return history;
}
