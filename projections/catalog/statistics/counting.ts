// The ways in which a census counts an item.
import { isCancelled } from '../../../domain/catalog/codes/niin-status';
import type { AssignedItem } from '../../../domain/catalog/model/item';
import type { ReferenceNumber } from '../../../domain/catalog/model/segments';
import { atEnd, type Census, type Tally } from './statistic';

type Key = Tally[0];

/** Each distinct key, and how often it occurs. */
function distinct(keys: readonly Key[]): [Key, number][] {
  const found = new Map<string, [Key, number]>();
  for (const key of keys) {
    const id = key.join('\0');
    found.set(id, [key, (found.get(id)?.[1] ?? 0) + 1]);
  }
  return [...found.values()];
}

export const ifLive =
  (tally: Census['tally']): Census['tally'] =>
  (item) =>
    isCancelled(item.status) ? [] : tally(item);

/** An item counts once under each of its keys. */
export const items = (keysOf: (item: AssignedItem) => Key[]): Pick<Census, 'counts' | 'tally'> => ({
  counts: atEnd('items'),
  tally(item) {
    const keys = keysOf(item);
    return (keys.length > 1 ? distinct(keys).map(([key]) => key) : keys).map((key) => [key, [1]]);
  },
});

export const liveItems: typeof items = (keysOf) => {
  const { counts, tally } = items(keysOf);
  return { counts, tally: ifLive(tally) };
};

/** An item counts once under the key of each of its reference numbers, and the numbers count too. */
export const byReference = (
  keyOf: (reference: ReferenceNumber, item: AssignedItem) => Key,
): Pick<Census, 'counts' | 'tally'> => ({
  counts: atEnd('items', 'references'),
  tally: ifLive((item) =>
    distinct((item.references ?? []).map((each) => keyOf(each, item))).map(([key, count]) => [
      key,
      [1, count],
    ]),
  ),
});
