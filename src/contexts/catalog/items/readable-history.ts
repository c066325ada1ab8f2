import type { ItemEvent } from '../../../../domain/catalog/model/events';
import { catalogItem, evolveAll } from '../../../../domain/catalog/model/fold';
import { unassigned } from '../../../../domain/catalog/model/item';
import type { Caller } from '../../../../domain/kernel/access/caller';
import type { LoggedEvent } from '../../../../domain/kernel/log';
import type { StockNumber } from '../../../../domain/kernel/values/stock-number';
import type { Streams } from '../../../platform/store/streams';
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
