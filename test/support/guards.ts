// Two checks that every story makes, whatever else it expects.
import { OUTPUTS } from '../../domain/catalog/registry';
import type { DomainEvent } from '../../domain/kernel/event';
import type { Facts } from '../../domain/kernel/facts';
import type { Fields, Shape } from '../../domain/kernel/shape';
import { isObject } from '../../domain/kernel/values/objects';

/** Only a replay has this fact, so every decision looks for it and none declares it. */
const RECORDED_SIZE = 'size:decision';

const isFactKey = (key: string | symbol): key is string =>
  typeof key === 'string' && key.includes(':') && key !== RECORDED_SIZE;

export const onlyDeclared = (declared: readonly string[], known: Facts): Facts =>
  Object.fromEntries(Object.entries(known).filter(([key]) => declared.includes(key)));

/**
 * Those of the known facts that a DIC declared. In the service an undeclared fact just seems to be
 * absent, which quietly changes the answer. Here, reading one throws.
 */
export function declaredFacts(dic: string, declared: readonly string[], known: Facts): Facts {
  return new Proxy(onlyDeclared(declared, known), {
    get(facts, key) {
      if (isFactKey(key) && !declared.includes(key))
        throw new Error(`An ${dic} read the fact ${key}, which its needs() did not declare.`);
      return Reflect.get(facts, key);
    },
  });
}

const fewest = (lists: string[][]) => lists.toSorted((a, b) => a.length - b.length)[0] ?? [];

function departuresFrom(shape: Shape, value: unknown, path: string): string[] {
  switch (shape.kind) {
    case 'element':
      return [];
    case 'group':
      return departuresFromFields(shape.fields, value, path);
    case 'list':
      return Array.isArray(value)
        ? value.flatMap((entry) => departuresFrom(shape.of, entry, path))
        : [`${path} is no list`];
    case 'keyed':
      return isObject(value)
        ? Object.values(value).flatMap((entry) => departuresFrom(shape.of, entry, path))
        : [`${path} is no object`];
    case 'variants':
      return fewest(shape.of.map((variant) => departuresFrom(variant, value, path)));
  }
}

function departuresFromFields(fields: Fields, value: unknown, path: string): string[] {
  if (!isObject(value)) return [`${path} is no object`];
  return Object.keys({ ...fields, ...value }).flatMap((name) => {
    const [field, place] = [fields[name], `${path}.${name}`];
    if (!field) return [`${place} is not described`];
    if (value[name] === undefined) return field.required ? [`${place} is missing`] : [];
    return departuresFrom(field, value[name], place);
  });
}

/** Throws unless the registry has the output's DIC, with these fields and no others required. */
export function expectDescribed({ type: dic, data }: DomainEvent) {
  const type = OUTPUTS.find((each) => each.dic === dic);
  if (!type) throw new Error(`The registry describes no output ${dic}.`);
  const departures = fewest(
    type.bodies.map((body) => departuresFromFields({ ...type.header, ...body }, data, dic)),
  );
  if (departures.length > 0)
    throw new Error(`An output differs from its description: ${departures.join(', ')}.`);
}
