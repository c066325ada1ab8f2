import type { Niin } from '../../kernel/values/stock-number';
import { isCancelled } from '../codes/niin-status';
import { isWithheld } from './classified';
import { type Item, nsnOf } from './item';

/**
 * A cancelled item's replacement, that one's replacement, and so on. The chain ends at an item that
 * is in use, is not in the catalog or may not be seen. It also stops before a repeat, because in an
 * extract two items can replace each other.
 */
export function successorsOf(
  item: Item,
  find: (niin: Niin) => Item,
  isOpen: (item: Item) => boolean = () => true,
): Item[] {
  const chain = [item];
  for (let last = item; last.replacementNiin && isCancelled(last.status ?? '') && isOpen(last);) {
    const next = last.replacementNiin;
    if (chain.some(({ niin }) => niin === next)) break;
    chain.push((last = find(next)));
  }
  return chain.slice(1);
}

/** The stock numbers of an item's successors. A withheld one has that which its predecessor records. */
export const numbersOfSuccessors = (item: Item, chain: readonly Item[]): string[] =>
  chain.map((each, index) => {
    const { replacementNsn } = chain[index - 1] ?? item;
    return isWithheld(each) && replacementNsn ? replacementNsn : nsnOf(each);
  });
