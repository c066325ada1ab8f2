export type JsonObject = Readonly<Record<string, unknown>>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Leaves absent members out, as the stored and published forms do. */
export function compact<T extends object>(value: T): T {
  const result: Partial<T> = {};
  for (const key in value) if (value[key] !== undefined) result[key] = value[key];
  return result as T;
}

export function omit<T extends object, K extends keyof T>(value: T, ...keys: K[]): Omit<T, K> {
  const dropped: readonly PropertyKey[] = keys;
  const kept: Partial<T> = {};
  for (const key in value) if (!dropped.includes(key)) kept[key] = value[key];
  return kept as T;
}

/** Equality of JSON values, in which an absent member equals an undefined one. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((each, index) => same(each, b[index]));
  }
  if (isObject(a) && isObject(b)) {
    return Object.keys({ ...a, ...b }).every((key) => same(a[key], b[key]));
  }
  return false;
}

/** The distinct values that are present, in order. */
export const sortedSet = <T extends string>(values: readonly (T | undefined)[]): T[] =>
  [...new Set(values)].filter((value) => value !== undefined).sort();

/** Orders text by code unit, so that no locale can change a decision. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/** The values that come more than once. */
export const repeatsIn = (values: readonly string[]): string[] => [
  ...new Set(values.filter((each, index) => values.indexOf(each) < index)),
];
