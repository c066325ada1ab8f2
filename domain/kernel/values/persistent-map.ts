// A map that is never changed in place. A change copies a few small nodes and shares the rest, so
// `evolve` stays pure and quick on a state with many thousands of entries. It is plain JSON.

type Entry<Value> = readonly [key: string, value: Value];

/** A hash trie. A node has entries until there are too many, and then branches instead. */
export interface PersistentMap<Value> {
  readonly entries?: readonly Entry<Value>[];
  readonly branches?: Readonly<Record<number, PersistentMap<Value>>>;
}

export const EMPTY_MAP: PersistentMap<never> = {};

const MOST_IN_A_LEAF = 16;
const DEEPEST = 8;

/** Four bits of the key's FNV-1a hash. */
function branchOf(key: string, depth: number): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at += 1)
    hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return (hash >>> (4 * depth)) & 15;
}

export function valueAt<Value>(map: PersistentMap<Value>, key: string): Value | undefined {
  let node: PersistentMap<Value> | undefined = map;
  for (let depth = 0; node?.branches; depth += 1) node = node.branches[branchOf(key, depth)];
  return node?.entries?.find(([each]) => each === key)?.[1];
}

/** The map with this value at a key, or without the key if the value is undefined. */
export function withValue<Value>(
  { entries = [], branches }: PersistentMap<Value>,
  key: string,
  value: Value | undefined,
  depth = 0,
): PersistentMap<Value> {
  if (branches) {
    const at = branchOf(key, depth);
    return {
      branches: { ...branches, [at]: withValue(branches[at] ?? {}, key, value, depth + 1) },
    };
  }
  const others = entries.filter(([each]) => each !== key);
  const all = value === undefined ? others : others.concat([[key, value]]);
  if (all.length <= MOST_IN_A_LEAF || depth === DEEPEST) return { entries: all };
  return all.reduce<PersistentMap<Value>>((node, entry) => withValue(node, ...entry, depth), {
    branches: {},
  });
}

/** In no order that means anything. */
export function* valuesIn<Value>({
  entries = [],
  branches = {},
}: PersistentMap<Value>): Generator<Value> {
  for (const [, value] of entries) yield value;
  for (const branch of Object.values(branches)) yield* valuesIn(branch);
}

export const isEmptyMap = (map: PersistentMap<unknown>): boolean =>
  valuesIn(map).next().done === true;
