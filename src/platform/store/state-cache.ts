import { LRUCache } from 'lru-cache';
import type { Loaded } from './snapshots';

/**
 * Room for some thousands of ordinary streams. The limit is not a count, since one input can be 256
 * KiB.
 */
const MOST_BYTES = 16 * 2 ** 20;
const BYTES_FOR_A_VALUE = 40;

/** Roughly the memory that a JSON value takes. Serializing it would cost several times more. */
function sizeOf(value: unknown): number {
  if (typeof value === 'string') return BYTES_FOR_A_VALUE + value.length;
  let size = BYTES_FOR_A_VALUE;
  if (typeof value === 'object' && value !== null)
    for (const key in value) size += key.length + sizeOf(Reflect.get(value, key));
  return size;
}

/** The states that were used last, by the names of their streams. */
export const stateCache = (): LRUCache<string, Loaded<unknown>> =>
  new LRUCache<string, Loaded<unknown>>({ maxSize: MOST_BYTES, sizeCalculation: sizeOf });

const MOST_LARGE_STATES = 8;

/** Large states are counted, since measuring one at each append would cost more than the append. */
export const largeStateCache = (): LRUCache<string, Loaded<unknown>> =>
  new LRUCache<string, Loaded<unknown>>({ max: MOST_LARGE_STATES });
