import type { Niin } from '../../kernel/values/stock-number';
import { isCancelled } from '../codes/niin-status';
import type { Item } from './item';

/**
 * The replacement, its replacement and so on. It ends at an item in use, at one that is not in the
 * catalog or may not be seen, or before a repeat: an extract can bring a cycle.
 */
export function successorsOf(
  item: Item,
  find: (niin: Niin) => Item,
  isOpen: (item: Item) => boolean,
): Item[] {
  const chain = [item];
  for (let last = item; last.replacementNiin && isCancelled(last.status ?? '') && isOpen(last);) {
    const next = last.replacementNiin;
    if (chain.some(({ niin }) => niin === next)) break;
    chain.push((last = find(next)));
  }
  return chain.slice(1);
}
