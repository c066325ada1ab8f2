// The fields and types of real answers, without the ids, times and counts that differ between runs.

/** A program branches on these fields, so their values are kept beside their types. */
const DISCRIMINATORS = [
  'status',
  'kind',
  'mode',
  'action',
  'origin',
  'role',
  'format',
  'algorithm',
];

const typeOf = (value: unknown) =>
  value === null ? 'null' : Array.isArray(value) ? 'list' : typeof value;

/** Each field that a value has at any depth, as the path of its object, its name and its value. */
export function* fieldsIn(value: any, path = '$'): Iterable<[string, string, unknown]> {
  if (Array.isArray(value)) for (const member of value) yield* fieldsIn(member, `${path}[]`);
  if (typeOf(value) !== 'object') return;
  for (const [name, member] of Object.entries(value)) {
    yield [path, name, member];
    yield* fieldsIn(member, `${path}.${name}`);
  }
}

function typesOf(value: unknown): string[] {
  return Array.isArray(value) && value.length > 0
    ? value.flatMap(typesOf).map((type) => `${type}[]`)
    : [typeOf(value)];
}

/** As in `{ "$.items[]": ["dic: string", "to: string[]"] }`, for all of these answers together. */
export function shapeOf(answers: unknown[]): Record<string, string[]> {
  const objects: Record<string, Record<string, Set<string>>> = {};
  const values: Record<string, Set<string>> = {};
  for (const [path, name, value] of answers.flatMap((answer) => [...fieldsIn(answer)])) {
    const types = ((objects[path] ??= {})[name] ??= new Set());
    for (const type of typesOf(value)) types.add(type);
    if (DISCRIMINATORS.includes(name) && typeof value === 'string')
      (values[path] ??= new Set()).add(`${name} = ${value}`);
  }
  const described = ([name, types]: [string, Set<string>]) => {
    // An empty list says nothing of its members.
    if (types.size > 1) types.delete('list');
    return `${name}: ${[...types].sort().join(' | ')}`;
  };
  return mapValues(objects, (fields, path) =>
    [...Object.entries(fields).map(described), ...(values[path] ?? [])].sort(),
  );
}

export const mapValues = <From, To>(
  object: Record<string, From>,
  change: (value: From, key: string) => To,
) => Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

export function groupBy<T>(members: T[], keyOf: (member: T) => string) {
  const groups: Record<string, T[]> = {};
  for (const member of members) (groups[keyOf(member)] ??= []).push(member);
  return groups;
}
