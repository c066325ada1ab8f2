import { maySeeFuture } from '../../../../domain/catalog/model/caller-access';
import { maySeeItem } from '../../../../domain/catalog/model/classified';
import {
  answersTo,
  type AssignedItem,
  isAssigned,
  type Item,
  nsnOf,
} from '../../../../domain/catalog/model/item';
import type { Caller } from '../../../../domain/kernel/access/caller';
import { formatStockNumber, type StockNumber } from '../../../../domain/kernel/values/stock-number';
import { FlisError } from '../../../platform/errors';

/** The item, if it is the one that was asked for. */
export function assignedItem(item: Item, asked: StockNumber, when = ''): AssignedItem {
  const number = formatStockNumber(asked);
  if (!isAssigned(item))
    throw new FlisError('not-found', `${number} is not in the catalog${when}.`);
  if (!answersTo(item, asked.fsc)) {
    throw new FlisError(
      'not-found',
      `${number} is not in the catalog${when}, but ${nsnOf(item)} has that NIIN.`,
    );
  }
  return item;
}

/**
 * Pass the item as it stands now, whatever date is asked about: a classification covers its past
 * too.
 */
export function requireItemAccess(item: Item, asked: StockNumber, caller: Caller): void {
  if (maySeeItem(caller, item)) return;
  throw new FlisError(
    'forbidden',
    `${formatStockNumber(asked)} is security classified (NIIN status S). Only the activities that are recorded on it may read it.`,
  );
}

export function requireFutureAccess(caller: Caller): void {
  if (maySeeFuture(caller)) return;
  throw new FlisError(
    'forbidden',
    'Foreign governments get no future data (DoD 4100.39-M vol. 6, 6.2.11.c).',
  );
}
