import { STOCK_NUMBER } from '../../../../domain/catalog/elements/header';
import { described } from '../../../../domain/kernel/shape';

/** How a route's path names an item. */
export const ITEM_NUMBER = described(STOCK_NUMBER, 'An NSN or a NIIN, with or without dashes.');
